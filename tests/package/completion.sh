# `completion.sh SHELL` types lines into that shell on a terminal, Tab and all, and sees what commands they become.
source "$(dirname "$0")/common.sh"
shell=$1
install_invar

typed=()
wanted=()
# completes TYPED ARGUMENTS, where ⇥ is the Tab key.
completes() {
  typed+=("invar $1")
  wanted+=("$2")
}

mkdir -p work/marks
touch work/{peterson.inv,marks.csv,'two words.alg'}
completes 'che⇥' 'check'
completes '--vers⇥' '--version'
completes 'course pa⇥' 'course pack'
completes 'check pet⇥' 'check peterson.inv'
completes 'check two⇥' 'check two words.alg'
completes 'check peterson.inv --ascii marks.⇥' 'check peterson.inv --ascii marks.csv'
completes 'check --set N=5 pet⇥' 'check --set N 5 peterson.inv'
completes 'check --format js⇥' 'check --format json'
completes 'check --format=js⇥' 'check --format json'
completes 'check --memory lo⇥' 'check --memory load-store'
completes 'export --to pro⇥' 'export --to promela'
completes 'prove --emit pet⇥' 'prove --emit peterson.inv'
completes 'course test --solutions mar⇥' 'course test --solutions marks'
completes 'course test --solutions=mar⇥' 'course test --solutions marks'
# Nothing is offered where it does not belong.
completes 'pet⇥' 'pet'
completes 'check --timeout pet⇥' 'check --timeout pet'
completes 'check --emi⇥' 'check --emi'

# A whole word that the shell knows is closed with a space or `=`, unless it begins another.
while IFS=: read -r command flags; do
  completes "$command⇥X" "$command X"
  for flag in $flags; do
    [[ $flags == *" $flag"[a-z-]* ]] || completes "$command $flag⇥X" "$command $flag X"
  done
done < <(commands_and_flags)

# In place of the program, one that notes its arguments. Shells differ on `=`, and on the `/` after a folder.
mkdir bin home
cat >bin/invar <<END
#!/bin/sh
echo "\$*" | tr = ' ' | tr -d / >>'$scratch/arguments'
END
chmod +x bin/invar

case $shell in
  bash) start='bash --norc -i' setup="source '$prefix/share/bash-completion/completions/invar'" ;;
  zsh) start='zsh -f -i' setup="fpath+=('$prefix/share/zsh/site-functions'); autoload compinit; compinit -u" ;;
  fish) start='fish --private -i' setup= ;;
esac
printf '%s\n' "$setup" "${typed[@]//⇥/$'\t'}" exit >keys
# fish would otherwise start on completions of its own for every manual page.
mkdir -p home/.local/share/fish/generated_completions
env -i -C work HOME="$scratch/home" PATH="$scratch/bin:$PATH" XDG_DATA_DIRS="$prefix/share" TERM=dumb LC_ALL=C.UTF-8 \
  timeout 300 script --quiet --command "$start" /dev/null <keys >screen || fail "$shell ended badly: $(tail screen)"

printf '%s\n' "${wanted[@]}" | diff - arguments || fail "$shell completed otherwise (>) than it should (<)"
