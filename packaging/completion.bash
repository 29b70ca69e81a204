# Completion for equimol in bash, and in zsh through bashcompinit. It reads the program's own help.
# shellcheck shell=bash

_equimol_commands() {
    sed -n '/^Commands:/,/^$/ s/^  \([a-z0-9-]\+\).*/\1/p' <<<"$1"
}

_equimol() {
    local program=${COMP_WORDS[0]} current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
    local command=() help word choices
    help=$("$program" --help 2>/dev/null) || return
    for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
        if _equimol_commands "$help" | grep -qxF -- "$word"; then
            command+=("$word")
            help=$("$program" "${command[@]}" --help 2>/dev/null) || return
        fi
    done

    # Bash splits --flag=value into three words.
    if [[ $current == = ]]; then current=; elif [[ $previous == = ]]; then previous=${COMP_WORDS[COMP_CWORD - 2]}; fi
    if [[ $current == -* ]]; then
        choices=$(sed -n 's/^ \{2,6\}\(-[^ ]*\(, *-[^ ]*\)*\).*/\1/p' <<<"$help" | grep -o -- '--[a-z0-9-]*')
    elif [[ $previous =~ ^--?[a-z0-9-]+$ ]]; then
        choices=$(sed -n "s/^  \(.*[ ,]\)\?${previous}[ ,][^{]\{0,16\}{\([^}]*\)}.*/\2/p" <<<"$help" | tr , ' ')
    else
        choices=$(_equimol_commands "$help")
    fi
    # With no reply, the shell completes file names.
    # shellcheck disable=SC2207
    COMPREPLY=($(compgen -W "$choices" -- "$current"))
}

complete -o default -F _equimol equimol
