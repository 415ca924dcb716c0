#!/bin/sh
script() { cat <<'END'
/(?=a|[aA])/newline=lf,bsr=unicode,utf,aftertext
\= The subject at fault:
    A\=ovector=0
END
}

expected() { cat <<'END'
 0: 
 0+ A
END
}

command -v pcre2test > /dev/null || { echo 'pcre2test is missing' >&2; exit 2; }
output=$(script | timeout -k 1 10 pcre2test -q)
status=$?
actual=$(printf '%s\n' "$output" |
  LC_ALL=C sed -nE '/^(Failed|\*\*)/p; 1,/^\\= /d; /^No match/p; /^ 0[:+]/p')
[ $status = 0 ] || actual="pcre2test crashed or hung (status $status)"
printf 'expected:\n%s\nactual:\n%s\n' "$(expected)" "$actual"
[ "$actual" = "$(expected)" ]
