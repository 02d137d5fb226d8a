# shellcheck shell=bash
# The words come from the program's own --help and --list. macOS has bash 3.2, so use nothing newer.
_raytracer() {
    local program=$1 current=$2 previous=$3 words='' book=2 command='' word
    local book_option='--book[ =]+([123])'
    case ${COMP_WORDS[1]} in check | compare | convert | noise | quiz) command=${COMP_WORDS[1]} ;; esac
    case $previous in
    --book) words='1 2 3' ;;
    --scene)
        [[ ${COMP_WORDS[*]} =~ $book_option ]] && book=${BASH_REMATCH[1]}
        words=$("$program" --book "$book" --list | awk 'NR > 1 { print $1, $2 }')
        ;;
    --rand) words='msvc glibc macos mt19937' ;;
    --kind)
        words='white value classic improved simplex cellular cellular-second cellular-difference
            blocks trilinear hermite vectors turbulence'
        ;;
    --sum) words='fbm turbulence billow ridged' ;;
    --ramp) words='grey fire terrain clouds' ;;
    --green) words='up down' ;;
    --sampler) words='random lattice' ;;
    --background) words='sky afternoon sunset' ;;
    --tone) words='none soft' ;;
    --encoding) words='gamma2 srgb' ;;
    --aov) words='normal albedo depth' ;;
    --starter) words='c cpp rust go python javascript csharp java' ;;
    --only) words="book1 book2 book3 perlin $("$program" quiz --questions | awk '!seen[$1]++ { print $1 }')" ;;
    --preset) words='book test' ;;
    *)
        if [[ $current == -* ]]; then
            words=$("$program" ${command:+"$command"} --help | grep -oE -- '--[a-z-]+')
        elif [ "$COMP_CWORD" = 1 ]; then
            words='check compare convert noise quiz'
        fi
        ;;
    esac
    COMPREPLY=()
    for word in $(compgen -W "$words" -- "$current"); do COMPREPLY+=("$word"); done
}
complete -o default -F _raytracer raytracer
