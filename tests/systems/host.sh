# shellcheck shell=bash
# Sourced by each system check, whose first argument is a folder for its files. It makes that the working folder.

systems=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
# shellcheck source=scripts/common.sh
source "$systems/../../scripts/common.sh"
# shellcheck source=tests/systems/checks.sh
source "$systems/checks.sh"

[[ -z ${DESCANT_PROGRAM-} ]] || DESCANT_PROGRAM=$(realpath "$DESCANT_PROGRAM")
mkdir -p "$1"
cd "$1" || exit

# The checks must not reach the user's own desktop, sound server or settings.
private=$(mktemp -d)
unset DISPLAY WAYLAND_DISPLAY SDL_VIDEODRIVER PIPEWIRE_REMOTE PIPEWIRE_RUNTIME_DIR
export XDG_RUNTIME_DIR=$private XDG_CONFIG_HOME=$private/config XDG_STATE_HOME=$private/state XDG_DATA_HOME=$private/data
export DBUS_SESSION_BUS_ADDRESS=disabled: DBUS_SYSTEM_BUS_ADDRESS=disabled:
export ALSA_CONFIG_PATH=/dev/null JACK_DEFAULT_SERVER=descant-none SDL_AUDIODRIVER=dummy

clean_up() {
    local job
    for job in $(jobs -p | tac); do stop "$job"; done
    rm -rf "$private"
}
trap clean_up EXIT

# start_xvfb WIDTHxHEIGHT: starts an X server and exports $DISPLAY.
start_xvfb() {
    Xvfb -displayfd 3 -noreset -nolisten tcp -screen 0 "${1}x24" 3>"$private/display" 2>xvfb.log &
    eventually test -s "$private/display"
    DISPLAY=:$(<"$private/display")
    export DISPLAY
}

# has_colours NUMBER: whether the screen shows at least so many colours. It leaves the screenshot in screen.png.
has_colours() {
    import -window root screen.png && (($(identify -format %k screen.png) >= $1))
}
