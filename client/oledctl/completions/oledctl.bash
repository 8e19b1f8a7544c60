# bash completion for oledctl, which works out the candidates itself.
# shellcheck shell=bash
_oledctl() {
	local typed=${COMP_WORDS[COMP_CWORD]} words=() word kind

	# bash makes three words of --layer=page.
	[[ $typed != = ]] || typed=
	for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
		[[ $word == = ]] || words+=("$word")
	done

	COMPREPLY=()
	while IFS=$'\t' read -r kind word _; do
		case $kind in
		files) compopt -o default ;;
		directories) compopt -o dirnames ;;
		word)
			# Other users choose the names of their surfaces.
			printf -v word %q "$word"
			[[ $word != "$typed"* ]] || COMPREPLY+=("$word")
			;;
		esac
	done < <("${1/#\~/$HOME}" --complete "${words[@]}" "$typed" 2>/dev/null)
}
complete -F _oledctl oledctl
