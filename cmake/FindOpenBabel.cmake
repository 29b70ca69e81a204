# Finds Open Babel 3 as OpenBabel::OpenBabel, and the folder of its plugins as OpenBabel_PLUGIN_DIR.
# Open Babel's own CMake files give no include path on Debian.
find_path(OpenBabel_INCLUDE_DIR openbabel/mol.h PATH_SUFFIXES openbabel3)
find_library(OpenBabel_LIBRARY openbabel)

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(OpenBabel REQUIRED_VARS OpenBabel_LIBRARY OpenBabel_INCLUDE_DIR)

if(OpenBabel_FOUND AND NOT TARGET OpenBabel::OpenBabel)
    add_library(OpenBabel::OpenBabel UNKNOWN IMPORTED)
    set_target_properties(OpenBabel::OpenBabel PROPERTIES
        IMPORTED_LOCATION ${OpenBabel_LIBRARY} INTERFACE_INCLUDE_DIRECTORIES ${OpenBabel_INCLUDE_DIR})

    file(STRINGS ${OpenBabel_INCLUDE_DIR}/openbabel/babelconfig.h OpenBabel_VERSION REGEX "define BABEL_VERSION")
    string(REGEX MATCH "[0-9.]+" OpenBabel_VERSION "${OpenBabel_VERSION}")
    get_filename_component(OpenBabel_LIBRARY_DIR ${OpenBabel_LIBRARY} DIRECTORY)
    find_path(OpenBabel_PLUGIN_DIR plugin_ops.so
        HINTS ${OpenBabel_LIBRARY_DIR}/openbabel/${OpenBabel_VERSION} ${OpenBabel_LIBRARY_DIR}/openbabel)
endif()
