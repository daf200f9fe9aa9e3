# shellcheck shell=bash
# Completion for descant. It asks the program for its commands, options, presets and keys.

_descant() {
    local program=$1 word=$2 before=$3 command=() words
    ((COMP_CWORD > 1)) && [[ ${COMP_WORDS[1]} =~ ^[a-z]+$ ]] && command=("${COMP_WORDS[1]}")
    local help
    help=$("$program" "${command[@]}" --help 2>/dev/null)
    if [[ $before == --set ]]; then
        # shellcheck disable=SC2016
        words=$("$program" list --keys | sed -n 's/^| `\([^`]*\)`.*/\1=/p')
        compopt -o nospace 2>/dev/null
    elif [[ $word == -* ]]; then
        words=$(sed -n 's/^  \(-[^ ]*\).*/\1/p' <<<"$help" | tr , ' ')
    elif [[ $before == -* ]]; then
        words=$(awk -v option="$before" '$1 == option && $2 ~ /^[a-z0-9|]+$/ { print $2 }' <<<"$help" | tr '|' ' ')
    else
        words=$("$program" list | cut -f1)
        ((COMP_CWORD > 1)) || words+=" $(sed -n '/^Subcommands/,$s/^  \([a-z]*\) .*/\1/p' <<<"$help")"
        compopt -o filenames 2>/dev/null
        mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word"; compgen -f -- "$word")
        return 0
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}

complete -o default -F _descant descant
