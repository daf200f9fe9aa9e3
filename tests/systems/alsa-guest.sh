# shellcheck shell=sh
# The checks of ALSA's sequencer. alsa.sh runs them inside its virtual machine.

# shellcheck source=tests/systems/checks.sh
. /checks.sh

is_listed() {
    aconnect -l | grep -q "$1"
}

# start_synth FILE [OPTIONS]: starts aseqdump, which lists what it receives in FILE, and sets $synth.
start_synth() {
    file=$1
    shift
    aseqdump "$@" >"$file" &
    synth=$!
    eventually is_listed "pid=$synth]"
    sleep 0.5 # Its port comes just after the client.
}

notes_in() {
    awk '/Note o/ { print $3, $4, $6 }' "$1"
}

has_paired_notes() {
    has_lines 1 'Note on' "$1" && [ "$(count 'Note on' "$1")" -eq "$(count 'Note off' "$1")" ]
}

# play ARGUMENTS: sets $status, and leaves what Descant said in the file "said".
play() {
    status=0
    descant play julia --set music.tempo=240 "$@" 2>said || status=$?
}

start_player() {
    descant play julia --set music.tempo=240 "$@" 2>said &
    player=$!
}

echo "Linux $(uname -r)"

start_synth live
descant ports >listed
check "ports lists the synth" grep -q '^aseqdump.*output.ALSA$' listed
play --port aseqdump --bars 2
check "play ends with status 0" test "$status" -eq 0
check "a stop arrives" eventually grep -q Stop live
stop "$synth"
check "two bars have 192 clocks" test "$(count Clock live)" -eq 192
check "every note is ended" has_paired_notes live
descant music julia --set music.tempo=240 --bars 2 -o written.mid
start_synth written
aplaymidi --port aseqdump --delay 1 written.mid
stop "$synth"
check "the $(count 'Note on' live) notes are those of the MIDI file" \
    test "$(notes_in live | sort)" = "$(notes_in written | sort)"

start_synth signalled
start_player --port aseqdump
eventually has_lines 5 'Note on' signalled
stop "$player"
check "SIGTERM ends play" test "$status" -eq 143
check "and every note" eventually has_paired_notes signalled

aconnect --exclusive 14:0 aseqdump:0
play --port aseqdump --bars 1
check "a busy output gives status 1" test "$status" -eq 1
check "and is called busy" grep -q -- '--port: the MIDI port "aseqdump.*" is busy' said
stop "$synth"

aconnect --exclusive 'Virtual Raw MIDI 0-1':0 14:0
play --virtual --input 'VirMIDI 0-1' --bars 1
check "a busy input gives status 1" test "$status" -eq 1
check "and is called busy" grep -q -- '--input: the MIDI port ".*VirMIDI 0-1.*" is busy' said
aconnect --removeall

start_synth before
start_player --port aseqdump
eventually has_lines 5 'Note on' before
stop "$synth"
check "a synth that quits is missed" eventually grep -q 'is not there' said
start_synth restarted
check "a synth that restarts under another number gets notes" eventually has_lines 10 'Note on' restarted
check "and its instruments" grep -q 'Program change' restarted
check "and is said to be back" grep -q 'is back' said

stop "$synth"
eventually has_lines 2 'is not there' said
# The player is paused so that the other program gets there first.
kill -STOP "$player"
start_synth taken
aconnect --exclusive 14:0 aseqdump:0
kill -CONT "$player"
check "a synth that comes back busy is called busy" eventually grep -q 'is busy.*waiting for it' said
check "and gets no notes" test "$(count 'Note on' taken)" -eq 0
aconnect --disconnect 14:0 aseqdump:0
check "once it is free, it gets notes" eventually has_lines 10 'Note on' taken
check "and that is said" grep -q 'is free, and connected' said
stop "$player"
stop "$synth"

start_player --virtual
eventually is_listed "'out  *'"
start_synth joined --port Descant:0
check "a program that joins the virtual port gets notes" eventually has_lines 10 'Note on' joined
stop "$player"
stop "$synth"

start_synth followed
start_player --port aseqdump --input 'VirMIDI 0-0' --follow-clock --bars 1
eventually grep -q 'waiting for a start' said
{
    printf '\372'
    for _ in $(seq 110); do
        printf '\370'
        usleep 20000
    done
} >/dev/snd/midiC0D0
check "it follows a clock from a raw device to the end of a bar" eventually has_ended "$player"
check "with whole notes" eventually has_paired_notes followed

summarise
