# shellcheck shell=bash disable=SC2154
# A shallow view beside FractalNow, and both engines' kernels beside the simplest code.

bench_shallow() {
    local ours theirs
    install_missing fractalnow
    printf '%s\n' 'view = {x = -0.743643887037, y = 0.131825904205, radius = 1e-9}' 'escape.iterations = 5000' >"$scratch/shallow.toml"
    echo 'F075 MANDELBROT -0.743643887037 0.131825904205 3.5555555556e-9 2e-9 1024 5000' >"$scratch/shallow.fractal"
    echo 'R075 1 0x0 ITERATIONCOUNT DISCRETE LOG 0.3 0 0 0xFFFFFF 1 0x0' >"$scratch/shallow.render"
    ours=$(median_seconds raw_counts "$scratch/shallow.toml" 1920x1080)
    theirs=$(median_seconds fractalnow -f "$scratch/shallow.fractal" -r "$scratch/shallow.render" -x 1920 -y 1080 \
        -l double -i 1 -j "$(nproc)" -o "$scratch/peer.ppm")
    awk -v a="$ours" -v b="$theirs" 'BEGIN { printf "Descant takes %.3f s and FractalNow %.2f s: %.1f times as long.\n\n", a, b, b / a }'
    build bench_ceilings
    "$root/build/bench_ceilings"
}
