# shellcheck shell=sh
# Assertions for the system checks. They are POSIX shell, because the virtual machine has only BusyBox.

passed=0
failed=0

# check DESCRIPTION COMMAND...: counts a pass if the command succeeds, and a failure if not.
check() {
    description=$1
    shift
    if "$@"; then
        passed=$((passed + 1))
        echo "ok      $description"
    else
        failed=$((failed + 1))
        echo "FAILED  $description: $*"
    fi
}

# eventually COMMAND...: runs it again and again, for up to a minute, until it succeeds.
eventually() {
    deadline=$(($(date +%s) + 60))
    until "$@"; do
        [ "$(date +%s)" -lt "$deadline" ] || return 1
        sleep 0.2
    done
}

has_ended() {
    ! kill -0 "$1" 2>/dev/null
}

# stop PID [SIGNAL]: ends a background job and sets $status. One that ignores the signal is killed, with status 137.
stop() {
    kill -"${2:-TERM}" "$1" 2>/dev/null || true
    for _ in $(seq 75); do
        has_ended "$1" || sleep 0.2
    done
    has_ended "$1" || kill -KILL "$1"
    status=0
    # shellcheck disable=SC2034
    wait "$1" 2>/dev/null || status=$?
}

# count PATTERN FILE: prints the number of lines that match.
count() {
    grep -c "$1" "$2" || true
}

# has_lines NUMBER PATTERN FILE: whether at least so many lines match.
has_lines() {
    [ "$(count "$2" "$3")" -ge "$1" ]
}

# Prints the totals, and fails unless all checks passed.
summarise() {
    echo "$passed passed, $failed failed"
    [ "$failed" -eq 0 ] && [ "$passed" -gt 0 ]
}
