# shellcheck shell=bash disable=SC2154
# Peak resident memory of a deep 1920x1080 picture. On a software driver it includes the "GPU's".

bench_memory() {
    local engine
    echo '| Engine | Peak memory, kf-1e1086 at 1920x1080 (MB) |'
    echo '|---|---|'
    for engine in cpu gpu; do
        /usr/bin/time -f %M -o "$scratch/peak" "$descant" render "$locations/8-kf-1e1086.f3.toml" -o "$scratch/deep.png" \
            --size 1920x1080 --samples 2 --engine "$engine"
        echo "| $engine | $(($(cat "$scratch/peak") * 1024 / 1000000)) |"
    done
}
