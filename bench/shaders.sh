# shellcheck shell=bash disable=SC2154
# What AMD's compiler makes of the main shaders. Mesa's RADV can compile for a GPU that is not there.

# shader_row LABEL FILE PRESET [OPTIONS], where FILE names the shader among those that the picture compiles.
shader_row() {
    local label=$1 file=$2 stage modules=() captured
    shift 2
    rm -rf "$scratch/shaders"
    mkdir "$scratch/shaders"
    MESA_SHADER_CAPTURE_PATH=$scratch/shaders "$descant" render "$@" -o "$scratch/shader.png" --size 16x9 --engine gpu
    captured=$(grep -l "File 1 is $file" "$scratch"/shaders/*.shader_test | head -1)
    # Vulkan needs GLSL 4.50 to bind a fragment shader's resources.
    awk -v stem="$scratch/shaders/main" '/^\[(compute|vertex|fragment) shader\]/ { to = stem "." substr($1, 2, 4); next }
        to { sub(/^#version 4.0/, "#version 450"); print >to }' "$captured"
    for stage in "$scratch"/shaders/main.{comp,frag,vert}; do
        [[ -f $stage ]] || continue
        glslangValidator --quiet -V -R --amb --aml --sub 16 --sib 32 --stb 48 --ssb 48 "$stage" -o "$stage.spv" >&2
        modules+=("$stage.spv")
    done
    RADV_FORCE_FAMILY=${AMD_FAMILY:-navi21} RADV_DEBUG=nocache \
        VK_ICD_FILENAMES=$(compgen -G '/usr/share/vulkan/icd.d/radeon_icd*.json' | paste -sd:) \
        "$root/build/bench_shader_statistics" "${modules[@]}" 2>"$scratch/output" >"$scratch/statistics" ||
        { cat "$scratch/output" >&2 && return 1; }
    awk -F= -v label="$label" '{ v[$1] = $2 } END {
        printf "| %s | %d | %d | %d | %d | %d |\n", label, v["VGPRs"], v["Spilled VGPRs"] + v["Spilled SGPRs"],
            v["Subgroups per SIMD"], v["Instructions"], v["Branches"] }' "$scratch/statistics"
}

bench_shaders() {
    install_missing mesa-vulkan-drivers libvulkan-dev glslang-tools
    build bench_shader_statistics -DDESCANT_VULKAN=ON
    echo "| Shader | Vector registers | Spills | Waves for each SIMD | Instructions | Branches |"
    echo "|---|---|---|---|---|---|"
    shader_row "Shallow, with relief" escape/iterate mandelbrot
    shader_row "Deep, with relief" escape/iterate googol
    shader_row "Deep, power 7" escape/iterate power-7 --set view.radius=1e-9
    shader_row "Deep, in doubles" escape/iterate googol --set escape.precision=high
    shader_row "A typed sine" escape/iterate sine-set
    shader_row "Newton's method, in doubles" escape/iterate newton
    shader_row "The chaos game" points/game barnsley-fern
    shader_row "Lorenz's flow" points/orbits lorenz
    shader_row "The Menger sponge" solids/march menger-sponge
    shader_row "The Mandelbulb" solids/march mandelbulb
    shader_row "Mountains" terrain/paint mountains
}
