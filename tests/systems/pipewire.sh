#!/usr/bin/env bash
# Checks sound and MIDI on a private PipeWire with a null sink: the built-in synth through SDL's PipeWire and PulseAudio
# drivers, and ports through PipeWire's JACK library.
set -euo pipefail
# shellcheck source=tests/systems/host.sh
source "$(dirname "$0")/host.sh"

install_missing pipewire pipewire-jack pipewire-pulse wireplumber jackd2 midicsv xvfb xdotool imagemagick
install_jack_tools
unset JACK_DEFAULT_SERVER
export PULSE_SERVER=unix:$private/pulse/native

modules=(protocol-native metadata spa-node-factory client-node access adapter link-factory session-manager)
cat >"$private/server.conf" <<CONF
# A busy machine misses short cycles, and their messages with them.
context.properties = { core.daemon = true core.name = pipewire-0 support.dbus = false
  default.clock.quantum = 2048 default.clock.min-quantum = 2048 }
context.spa-libs = { audio.convert.* = audioconvert/libspa-audioconvert support.* = support/libspa-support }
context.modules = [ $(printf '{ name = libpipewire-module-%s } ' "${modules[@]}") ]
context.objects = [
  { factory = metadata args = { metadata.name = default } }
  { factory = spa-node-factory
    args = { factory.name = support.node.driver node.name = Dummy-Driver node.group = pipewire.dummy priority.driver = 20000 } }
  { factory = adapter
    args = { factory.name = support.null-audio-sink node.name = sink media.class = Audio/Sink audio.position = "FL,FR" } } ]
CONF
: >servers.log

start_server() {
    pipewire -c "$private/server.conf" 2>>servers.log &
    server=$!
    eventually pw-cli info 0 &>/dev/null
    pw-metadata 0 default.audio.sink '{ "name": "sink" }' Spa:String:JSON >/dev/null
    rm -f "$private/pulse/native"
    pipewire-pulse 2>>servers.log &
    pulse=$!
    eventually test -S "$private/pulse/native"
}

has_port() {
    grep -q "$1" <(pw-link --input --output)
}

# The session manager links streams to the sink. Its policy alone is loaded, so that it touches no sound card.
start_manager() {
    if [[ -e /usr/share/wireplumber/policy.conf ]]; then
        wireplumber -c policy.conf 2>>servers.log &
    else
        wireplumber --profile policy 2>>servers.log &
    fi
    manager=$!
    eventually has_port sink:playback
}

stop_all() {
    stop "$server" "${1:-TERM}"
    stop "$pulse"
    stop "$manager"
}

# start_monitor FILE: a MIDI input that lists what it receives.
start_monitor() {
    pw-jack stdbuf -oL jack_midi_dump >"$1" 2>>servers.log &
    monitor=$!
    eventually has_port midi-monitor
}

start_player() {
    "$@" --set music.tempo=240 2>said &
    player=$!
}

# Records the sink for two seconds, and tells whether it peaks above -40 dB.
is_audible() {
    timeout 2 pw-record -P '{ stream.capture.sink = true }' --target sink heard.wav 2>>servers.log || true
    tail -c +100 heard.wav | tail -c 100000 | od -An -v -td2 -w2 | awk '$1 > 330 { loud = 1 } END { exit !loud }'
}

becomes_audible() {
    for _ in {1..15}; do is_audible && return; done
    return 1
}

notes_are_paired() {
    has_lines 1 'note on' "$1" && (($(count 'note on' "$1") == $(count 'note off' "$1")))
}

pipewire --version | tail -n 1
start_server
start_manager

start_monitor played
check "ports lists the monitor" grep -q $'^midi-monitor:input\toutput\tJACK$' <(pw-jack "$DESCANT_PROGRAM" ports)
check "play ends with status 0" timeout -k 5 60 pw-jack "$DESCANT_PROGRAM" play julia --bars 2 --port midi-monitor
"$DESCANT_PROGRAM" music julia --bars 2 -o written.mid
midicsv written.mid >written.csv
check "every note is ended" eventually notes_are_paired played
check "the $(count 'note on' played) notes are as many as the MIDI file's" \
    test "$(count 'note on' played)" -eq "$(count Note_on_c written.csv)"

start_player pw-jack "$DESCANT_PROGRAM" play julia --port midi-monitor
eventually has_lines $(($(count 'note on' played) + 5)) 'note on' played
stop "$monitor" INT
check "a port that vanishes is missed" eventually grep -q 'is not there' said
start_monitor notes
check "and gets notes when it is back" eventually has_lines 10 'note on' notes
losses=1
for signal in TERM KILL; do
    stop_all "$signal"
    stop "$monitor" KILL
    check "MIDI: a server ended by SIG$signal is missed" eventually has_lines $((++losses)) 'is not there' said
    start_server
    start_manager
    start_monitor notes
    check "MIDI: notes arrive after the restart" eventually has_lines 10 'note on' notes
    check "MIDI: and that is said" has_lines "$losses" 'is back' said
done
kill -STOP "$server"
check "MIDI: a server that hangs is reported" eventually grep -q 'does not respond' said
stop "$player"
check "MIDI: and SIGTERM still ends play" test "$status" -eq 143
check "MIDI: and ports still ends" timeout -k 1 30 pw-jack "$DESCANT_PROGRAM" ports
kill -CONT "$server"
stop "$monitor" INT
stop_all

for driver in pipewire pulseaudio; do
    export SDL_AUDIODRIVER=$driver
    start_server
    start_manager
    start_player "$DESCANT_PROGRAM" play julia
    check "$driver: the built-in synth is heard" becomes_audible
    stop_all
    check "$driver: a restart is noticed" eventually grep -q 'audio device does not respond' said
    start_server
    start_manager
    check "$driver: it is heard again" becomes_audible
    check "$driver: and that is said" eventually grep -q 'audio device is back' said
    kill -STOP "$server" "$pulse"
    check "$driver: a server that hangs is reported" eventually has_lines 2 'does not respond' said
    stop "$player"
    check "$driver: and SIGTERM still ends play" test "$status" -eq 143
    kill -CONT "$server" "$pulse"
    is_audible && silent=no || silent=yes
    check "$driver: and the sink is then silent" test "$silent" = yes

    # With no session manager, nothing links a new stream.
    stop "$manager"
    start_player "$DESCANT_PROGRAM" play julia
    check "$driver: a stream that is never linked is reported" eventually grep -q 'does not respond' said
    stop "$player"
    check "$driver: and SIGTERM still ends play" test "$status" -eq 143

    [[ -n ${DISPLAY-} ]] || start_xvfb 1280x720
    start_player "$DESCANT_PROGRAM" julia --samples 1
    eventually has_colours 1000
    xdotool search --onlyvisible --name Descant windowfocus --sync sleep 0.5 key space sleep 5
    import -window root "unlinked-$driver.png"
    xdotool key ctrl+q
    eventually has_ended "$player" || true
    stop "$player" KILL
    check "$driver: and Ctrl+Q still ends the window" test "$status" -eq 0
    stop "$server"
    stop "$pulse"
done

summarise
