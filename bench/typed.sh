# shellcheck shell=bash disable=SC2154
# Whole-process time for raw counts of z^3 + c on the CPU, built in and typed. A plain z^3 + c would be recognised as
# the built-in one, so the typed one has a further term whose factor is 0: the same picture, and more work.

bench_typed() {
    local name x y radius iterations size view built_in typed
    echo '| View | Built in (s) | Typed (s) | Ratio |'
    echo '|---|---|---|---|'
    while read -r name x y radius iterations size; do
        view=(render cubic -o "$scratch/typed.npy" --size "$size" --engine cpu --set "view.x=$x" --set "view.y=$y"
            --set "view.radius=$radius" --set "escape.iterations=$iterations")
        built_in=$(median_seconds "$descant" "${view[@]}")
        typed=$(median_seconds "$descant" "${view[@]}" --set 'escape.formula=z^3 + a conj(z) + c' --set parameters.a=0)
        awk -v name="$name" -v a="$built_in" -v b="$typed" 'BEGIN { printf "| %s | %.3f | %.3f | %.2f |\n", name, a, b, b / a }'
    done <<'VIEWS'
whole 0 0 1.3 1000 3840x2160
valley 0.39 0.002 0.003 5000 1920x1080
deep 0.390158804364336771282014691084098419978 0.000629346479734513337586274460156402083 4e-32 100000 320x180
VIEWS
}
