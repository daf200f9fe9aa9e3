# shellcheck shell=bash disable=SC2154
# Views with long periods or long numbers, each at the size in its file, beside Imagina; and the minibrot finder.

bench_hard() {
    local file size
    for file in "$root"/bench/hard/*.f3.toml; do
        size=$(sed -nE 's/^image.(width|height) = //p' "$file" | paste -sdx)
        beside_imagina "$file" "$size"
    done | imagina_table
    /usr/bin/time -f %M -o "$scratch/memory" "$descant" render "$root/bench/hard/3-fs10.f3.toml" -o "$scratch/fs10.npy" \
        --size 320x180 --engine cpu 2>/dev/null
    printf '\nfs10 peaks at %d MB.\n' "$(($(<"$scratch/memory") / 1024))"
    printf 'The finder takes %.2f s on fs17: ' "$(median_seconds "$descant" find "$root/bench/hard/1-fs17.f3.toml")"
    grep -o 'period .*' "$scratch/output" | tail -1
}
