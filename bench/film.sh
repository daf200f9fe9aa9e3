# shellcheck shell=bash disable=SC2154
# What a zoom film gains by sharing work, the pace of a Julia morph, and a poster's memory.

# The mean and the lowest PSNR of the frames in a folder against those of the reference.
psnr_of() {
    ffmpeg -pattern_type glob -i "$scratch/$1/*.png" -pattern_type glob -i "$scratch/reference/*.png" -lavfi psnr -f null - 2>&1 |
        sed -n 's/.*average:\([0-9.]*\) min:\([0-9.]*\).*/\1 \2/p'
}

bench_film() {
    local way frame setting preset seconds=()
    local dive=("$descant" render "$root/bench/film.toml" --size "${FILM_SIZE:-256x144}" --engine cpu)
    for way in true false; do
        seconds+=("$(RUNS=1 median_seconds "${dive[@]}" -o "$scratch/all-$way/%05d.png" --set "animation.share=$way")")
        mkdir "$scratch/$way"
    done
    for frame in $(seq -f %05g 37 75 1499); do
        for way in true false; do cp "$scratch/all-$way/$frame.png" "$scratch/$way/"; done
        "${dive[@]}" -o "$scratch/reference/$frame.png" --samples 128 --time "$(awk -v k="$frame" 'BEGIN { printf "%.17g", k / 30 }')"
    done
    echo '| Frames | Seconds | Times as fast | Mean PSNR (dB) | Lowest (dB) |'
    echo '|---|---|---|---|---|'
    awk '{ printf "| Each alone | %.1f | 1 | %.1f | %.1f |\n| Shared | %.1f | %.1f | %.1f | %.1f |\n", $2, $5, $6, $1, $2 / $1, $3, $4 }' \
        <<<"${seconds[*]} $(psnr_of true) $(psnr_of false)"

    build bench_frames >&2
    printf '\n| Morph | Frames a second | In the slowest twentieth |\n|---|---|---|\n'
    for setting in colour.method=smooth colour.method=relief view.x=0.01; do
        "$root/build/bench_frames" julia-morph 1280x720 "$setting" | awk -v name="$setting" '{ printf "| `%s` | %s | %s |\n", name, $1, $2 }'
    done

    printf '\n| Poster | Seconds | Peak memory (MB) |\n|---|---|---|\n'
    for preset in mandelbrot barnsley-fern; do
        /usr/bin/time -f '%e %M' -o "$scratch/peak" "$descant" render "$preset" -o "$scratch/poster.png" --size 20000x12000 --samples 1 --bits 16
        awk -v name="$preset" '{ printf "| %s | %.0f | %.0f |\n", name, $1, $2 * 1024 / 1e6 }' "$scratch/peak"
    done
}
