# shellcheck shell=bash disable=SC2154
# The cost of depth for the self-similar solids, on both engines.

# Seconds for one more sample of each pixel, which leaves out the start of the process and the compiling of shaders.
frame_seconds() {
    local one many
    one=$(median_seconds "$descant" render "$@" -o "$scratch/solid.png" --size 640x360 --samples 1)
    many=$(median_seconds "$descant" render "$@" -o "$scratch/solid.png" --size 640x360 --samples 5)
    awk -v one="$one" -v many="$many" 'BEGIN { print one, (many - one) / 4 }'
}

bench_solids() {
    local preset x y z yaw pitch engine distance target times
    install_missing bc
    exact() { BC_LINE_LENGTH=0 bc <<<"scale = 130; $1" | sed 's/^\./0./; s/^-\./-0./'; }
    echo '| Solid | Engine | Frame at 1e-3 (s) | Frame at 1e-100 (s) | Ratio | Ratio of whole processes |'
    echo '|---|---|---|---|---|---|'
    # Each target is the fixed point of a run of the solid's maps, so it is on the solid at any depth.
    while read -r preset x y z yaw pitch; do
        target="[\"$(exact "$x")\", \"$(exact "$y")\", \"$(exact "$z")\"]"
        for engine in gpu cpu; do
            times=()
            for distance in 1e-3 1e-100; do
                times+=("$(frame_seconds "$preset" --engine "$engine" --set sky.floor=false --set "camera.target=$target" \
                    --set "camera.distance=$distance" --set "camera.yaw=$yaw" --set "camera.pitch=$pitch")")
            done
            awk -v name="$preset" -v engine="$engine" \
                '{ printf "| %s | %s | %.3f | %.3f | %.2f | %.2f |\n", name, engine, $2, $4, $4 / $2, $3 / $1 }' <<<"${times[*]}"
        done
    done <<'PLACES'
sierpinski-tetrahedron 5/7 3/7 1/7 25 10
menger-sponge 1/2 1/2 1 20 15
sierpinski-fence 2/3 1 1 30 25
PLACES
}
