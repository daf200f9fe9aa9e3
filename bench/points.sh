# shellcheck shell=bash disable=SC2154
# The fern at 512x512 beside flam3, the cost of depth, and memory against the count. All are whole processes on the CPU.

# flam3's "quality" is points for each pixel. Its coefs are a c b d e f.
write_flame() {
    cat <<FLAME
<flame size="512 512" center="0.24 5" scale="46.5" supersample="1" filter="0" quality="$1" passes="1"
       temporal_samples="1" estimator_radius="0" background="0 0 0" brightness="4" gamma="2.2" palette="10">
<xform weight="0.85" color="0" linear="1" coefs="0.85 -0.04 0.04 0.85 0 1.6"/>
<xform weight="0.07" color="0.33" linear="1" coefs="-0.15 0.26 0.28 0.24 0 0.44"/>
<xform weight="0.07" color="0.67" linear="1" coefs="0.2 0.23 -0.26 0.22 0 1.6"/>
<xform weight="0.01" color="1" linear="1" coefs="0 0 0 0.16 0 0"/>
</flame>
FLAME
}

bench_points() {
    local quality=1000 count threads ours theirs best='' name radius x y ratio memory
    install_missing flam3-utils bc
    count=$((quality * 512 * 512))
    local fern=(render barnsley-fern -o "$scratch/fern.png" --size 512x512 --samples 1 --engine cpu)
    write_flame "$quality" >"$scratch/fern.flam3"
    echo '| Program | Threads | Seconds | Million points a second |'
    echo '|---|---|---|---|'
    row() { awk -v n="$1" -v t="$2" -v s="$3" -v c="$count" 'BEGIN { printf "| %s | %d | %.2f | %.0f |\n", n, t, s, c / s / 1e6 }'; }
    for threads in 1 "$(nproc)"; do
        theirs=$(median_seconds env "nthreads=$threads" "in=$scratch/fern.flam3" "out=$scratch/flam3.png" flam3-render)
        row flam3 "$threads" "$theirs"
        best=$(printf '%s\n' "$theirs" ${best:+"$best"} | quantile 0.01)
    done
    for threads in 1 "$(nproc)"; do
        ours=$(median_seconds "$descant" "${fern[@]}" --set "points.count=$count" --threads "$threads")
        row Descant "$threads" "$ours"
    done
    awk -v a="$best" -v b="$ours" 'BEGIN { printf "\nDescant is %.1f times as fast as flam3 at its best.\n\n", a / b }'

    # Each centre is the fixed point of a run of maps, which is on the attractor at any depth.
    echo '| Attractor | Radius 0.1 (s) | Radius 1e-300 (s) |'
    echo '|---|---|---|'
    while read -r name ratio x y; do
        printf '| %s, ratio %s |' "$name" "$ratio"
        for radius in 0.1 1e-300; do
            printf ' %.2f |' "$(median_seconds "$descant" render sierpinski-gasket -o "$scratch/deep.png" --size 1280x720 \
                --engine cpu --set 'points.vertices=[[0, 0], [1, 0], [0, 1]]' --set "points.ratio=$ratio" \
                --set "view.x=$(BC_LINE_LENGTH=0 bc <<<"scale = 330; $x")" \
                --set "view.y=$(BC_LINE_LENGTH=0 bc <<<"scale = 330; $y")" --set "view.radius=$radius")"
        done
        echo
    done <<'PLACES'
Gasket 0.5 2/7 1/7
Overlapping 0.7 70/219 49/219
Overlapping 0.9 90/271 81/271
PLACES

    printf '\n| Points | Peak memory (MB) |\n|---|---|\n'
    for count in 1e7 1e8 4e9; do
        memory=$(/usr/bin/time -f %M "$descant" "${fern[@]}" --set "points.count=$count" 2>&1)
        echo "| $count | $((memory / 1024)) |"
    done
}
