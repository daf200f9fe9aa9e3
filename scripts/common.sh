# shellcheck shell=bash
# Sourced by the scripts that set up and build Descant.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build_jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(getconf _NPROCESSORS_ONLN)}

# Prints apt, dnf or pacman, or nothing.
package_manager() {
    local program
    for program in apt-get dnf pacman; do
        if command -v "$program" >/dev/null; then
            echo "${program%-get}"
            return
        fi
    done
}

# These are Debian's and Ubuntu's names. third_party/packages.txt gives Fedora's and Arch's.
# JACK 2 is named because apt would pick JACK 1 for RtMidi, which cannot reach a JACK 2 server.
build_packages=(g++ cmake ninja-build ccache pkg-config python3-glad libsdl2-dev libimgui-dev libstb-dev libglm-dev
    libmpfr-dev libhwy-dev libtbb-dev libtomlplusplus-dev libcli11-dev libfmt-dev zlib1g-dev libpng-dev
    libuchardet-dev librtmidi-dev libjack-jackd2-dev libfluidsynth-dev libsndfile1-dev libkissfft-dev
    timgm6mb-soundfont libgl1 libegl1 libgl1-mesa-dri libegl-mesa0 fonts-inter fonts-droid-fallback ffmpeg dpkg-dev file)
# shellcheck disable=SC2034
test_packages=("${build_packages[@]}" catch2 xvfb xdotool xclip x11-xkb-utils libx11-dev glslang-tools
    jackd2 fluidsynth midicsv parallel time librsvg2-bin locales)

# local_names MANAGER PACKAGE...: prints what dnf or pacman calls Debian's packages, one name a line.
local_names() {
    local manager=$1 package debian fedora arch name others=()
    local -A names=()
    shift
    while read -r debian fedora arch; do
        [[ $debian != "#" ]] || continue
        [[ $manager == dnf ]] && names[$debian]=$fedora || names[$debian]=$arch
    done <"$root/third_party/packages.txt"
    for package in "$@"; do
        name=${names[$package]:-?}
        if [[ $name == "?" ]]; then
            others+=("$package")
        elif [[ $name != + ]]; then
            printf '%s\n' "${name//,/$'\n'}"
        fi
    done
    if ((${#others[@]})); then
        echo "$manager is not asked for the equivalents of Debian's ${others[*]}; see third_party/README.md." >&2
    fi
}

# is_installed MANAGER PACKAGE
is_installed() {
    case $1 in
    apt) dpkg-query -W -f='${db:Status-Status}\n' "$2" 2>/dev/null | grep -qx installed ;;
    dnf) rpm --query --quiet --whatprovides "$2" ;;
    pacman) pacman --deptest "$2" >/dev/null ;;
    esac
}

# install_missing PACKAGE..., by Debian's names.
install_missing() {
    local manager package wanted=("$@") missing=() sudo=() install
    manager=$(package_manager)
    case $manager in
    apt) install=(apt-get install -y -qq --no-install-recommends) ;;
    dnf) install=(dnf install -y) ;;
    pacman) install=(pacman -S --needed) ;; # It asks first, since there may be a choice of providers.
    *)
        echo "There is no apt, dnf or pacman here. The build needs the equivalents of Debian's: $*" >&2
        return
        ;;
    esac
    [[ $manager == apt ]] || mapfile -t wanted < <(local_names "$manager" "$@")
    for package in "${wanted[@]}"; do
        is_installed "$manager" "$package" || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    echo "Installing: ${missing[*]}" >&2
    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            echo "That needs root, and there is no sudo. As root, run: ${install[*]} ${missing[*]@Q}" >&2
            return 1
        fi
        sudo=(sudo)
    fi
    if [[ $manager == apt ]]; then
        "${sudo[@]}" apt-get update -qq >&2 || echo "Some package lists could not be updated; going on." >&2
    fi
    "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive "${install[@]}" "${missing[@]}" >&2
}

# Debian 12 has jack_midi_dump in jackd2, and later systems have it in a package of its own.
install_jack_tools() {
    command -v jack_midi_dump >/dev/null || install_missing jack-example-tools
}

# build_sanitized KIND TARGET [CMAKE OPTIONS], where KIND is fuzz or races. It goes into build-KIND.
build_sanitized() {
    install_missing "${build_packages[@]}" clang-19 libclang-rt-19-dev llvm-19
    cmake -S "$root" -B "$root/build-$1" -G Ninja --log-level=WARNING --no-warn-unused-cli "-DDESCANT_${1^^}=ON" \
        -DCMAKE_CXX_COMPILER=clang++-19 -DCMAKE_CXX_SCAN_FOR_MODULES=OFF "${@:3}" >&2
    cmake --build "$root/build-$1" --target "$2" --parallel "$build_jobs" >&2
}

# build TARGET [CMAKE OPTIONS]. It writes only to standard error, which leaves standard output to the program.
build() {
    local target=$1
    shift
    if [[ ! -f $root/build/build.ninja ]] || (($#)); then
        cmake -S "$root" -B "$root/build" -G Ninja --log-level=WARNING "$@" >&2
    fi
    cmake --build "$root/build" --target "$target" --parallel "$build_jobs" >&2
}
