# Writes the man page OUTPUT from PROGRAM's own help, so that the two cannot disagree.

# Appends the help of `equimol WORD...`, and that of each command under it, to the page.
function(describe)
    execute_process(COMMAND ${PROGRAM} ${ARGN} --help OUTPUT_VARIABLE help OUTPUT_STRIP_TRAILING_WHITESPACE
        COMMAND_ERROR_IS_FATAL ANY)
    string(REPLACE "${PROGRAM}" "equimol" help "${help}")
    string(REPLACE "\\" "\\e" text "${help}")
    string(REPLACE "-" "\\-" text "${text}")
    string(REPLACE "'" "\\(aq" text "${text}")
    string(REPLACE "\n." "\n\\&." text "${text}")
    string(REGEX REPLACE "\n([A-Z][A-Za-z ]*:)" "\n\\\\fB\\1\\\\fR" text "${text}")
    if(ARGN)
        list(JOIN ARGN " " words)
        string(TOUPPER "EQUIMOL ${words}" title)
    else()
        set(title DESCRIPTION)
    endif()
    file(APPEND ${OUTPUT} ".SH ${title}\n.nf\n${text}\n.fi\n")

    string(REGEX MATCH "\nCommands:(\n +[^\n]+)+" section "${help}")
    string(REGEX MATCHALL "\n  [a-z0-9-]+" commands "${section}")
    foreach(command ${commands})
        string(STRIP "${command}" command)
        describe(${ARGN} ${command})
    endforeach()
endfunction()

file(WRITE ${OUTPUT} ".TH EQUIMOL 1 \"\" \"equimol ${VERSION}\" \"User Commands\"
.SH NAME
equimol \\- exact molecular symmetry and canonical keys
.SH SYNOPSIS
.B equimol
.I COMMAND
[\\fIOPTION\\fR]... [\\fIFILE\\fR]...
")
describe()
file(APPEND ${OUTPUT} ".SH EXIT STATUS
0 if all went well, 1 if some records failed, 2 for bad usage or unreadable input.
")
