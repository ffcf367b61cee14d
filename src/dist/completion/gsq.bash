# Completion for gsq, from its own help and messages. Source this in bash, or in zsh after bashcompinit.
_gsq() {
  local gsq=${COMP_WORDS[0]/#\~/$HOME} word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} choices
  if [ "$COMP_CWORD" -eq 1 ]; then
    choices="--help --version $("$gsq" --help 2>/dev/null | sed -n '/^Commands:/,/^$/s/^  \([a-z][a-z]*\) .*/\1/p')"
  elif [ "${word#-}" != "$word" ]; then
    choices=$("$gsq" "${COMP_WORDS[1]}" --help 2>/dev/null | sed -En 's/^  (-., |    )(--[a-z-]*).*/\2/p')
  elif [[ $before =~ ^--(engine|format|dialect|mode|from|to|style)$ ]]; then
    choices=$("$gsq" "${COMP_WORDS[1]}" "$before" '?' 2>&1 </dev/null | sed -n 's/.* is not one of //p' | tr -d ,)
  else
    return
  fi
  # shellcheck disable=SC2207 # no command, option or choice has a blank in it
  COMPREPLY=($(compgen -W "$choices" -- "$word"))
}
complete -o default -F _gsq gsq
