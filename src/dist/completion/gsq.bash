# Completion for gsq, from its own help. Source this in bash, or in zsh after bashcompinit.
_gsq() {
  local word=${COMP_WORDS[COMP_CWORD]} choices
  if [ "$COMP_CWORD" -eq 1 ]; then
    choices=$("${COMP_WORDS[0]}" --help 2>/dev/null | sed -n '/^Commands:/,/^$/s/^  \([a-z][a-z]*\) .*/\1/p')
  elif [ "${word#-}" != "$word" ]; then
    choices=$("${COMP_WORDS[0]}" "${COMP_WORDS[1]}" --help 2>/dev/null | sed -En 's/^  (-., |    )(--[a-z-]*).*/\2/p')
  else
    return
  fi
  # shellcheck disable=SC2207 # no command or option has a blank in it
  COMPREPLY=($(compgen -W "$choices" -- "$word"))
}
complete -o default -F _gsq gsq
