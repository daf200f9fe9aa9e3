# shellcheck shell=bash disable=SC2154
# Whole-process time for raw counts of deep views, beside Imagina and Fraktaler 3.1.

# The same view for Fraktaler, with its caps on work raised to the iteration limit so that it draws every pixel.
fraktaler_settings() {
    local iterations
    iterations=$(sed -n 's/^bailout.iterations = //p' "$1")
    cat "$1"
    printf 'bailout.maximum_%s = %s\n' reference_iterations "$iterations" perturb_iterations "$iterations" \
        bla_steps "$iterations"
    printf '%s\n' 'image.width = 640' 'image.height = 360' 'image.subframes = 1' 'render.save_exr = true' \
        'render.exr_channels = ["N0"]' "render.filename = \"$scratch/peer\""
}

# Reads lines of a name, our seconds and theirs.
ratio_rows() {
    awk -v variable="$1" '
        $3 == 0 { printf "| %s | %.3f | | |\n", $1, $2; next }
        { printf "| %s | %.3f | %.2f | %.1f |\n", $1, $2, $3, $3 / $2; sum += log($3 / $2); n++ }
        END { if (n) printf "| Geometric mean | | | %.1f |\n", exp(sum / n); else print "\nSet " variable " for ratios." }'
}

bench_fraktaler() {
    local file ours theirs wisdom=${FRAKTALER_WISDOM:-$scratch/wisdom.toml}
    if [[ -n ${FRAKTALER-} && ! -f $wisdom ]]; then
        "$FRAKTALER" -P -W -w "$wisdom" >&2
        "$FRAKTALER" -P -B -w "$wisdom" >&2
    fi
    echo '| Location | Descant, CPU (s) | Fraktaler 3.1 (s) | Ratio |'
    echo '|---|---|---|---|'
    for file in "$locations"/*.f3.toml; do
        ours=$(median_seconds raw_counts "$file" 640x360)
        theirs=0
        if [[ -n ${FRAKTALER-} ]]; then
            fraktaler_settings "$file" >"$scratch/peer.f3.toml"
            theirs=$(median_seconds "$FRAKTALER" -P -w "$wisdom" -b "$scratch/peer.f3.toml")
        fi
        echo "$(basename "$file" .f3.toml | cut -d- -f2-) $ours $theirs"
    done | ratio_rows FRAKTALER
}

# beside_imagina FILE SIZE: prints the location's name, our seconds and Imagina's. IMAGINA is called with the centre, the
# radius, the iterations, the size, the threads, and a file for its counts.
beside_imagina() {
    local ours theirs=0 facts
    ours=$(median_seconds raw_counts "$1" "$2")
    mapfile -t facts < <("$descant" show "$1" | sed -nE 's/^(x|y|radius|iterations) = "?([^"]*)"?$/\2/p')
    [[ -z ${IMAGINA-} ]] || theirs=$(median_seconds "$IMAGINA" "${facts[@]}" "${2%x*}" "${2#*x}" "$(nproc)" "$scratch/peer.raw")
    echo "$(basename "$1" .f3.toml | cut -d- -f2-) $ours $theirs"
}

imagina_table() {
    echo '| Location | Descant, CPU (s) | Imagina (s) | Ratio |'
    echo '|---|---|---|---|'
    ratio_rows IMAGINA
}

bench_deep() {
    local file
    for file in "$locations"/*.f3.toml; do beside_imagina "$file" 1280x720; done | imagina_table
    [[ -z ${FRAKTALER-} ]] || { echo && bench_fraktaler; }
}
