# Finds RDKit's C++ libraries; Debian's package has no CMake files. Each component becomes RDKit::<component>.
find_path(RDKit_INCLUDE_DIR GraphMol/ROMol.h PATH_SUFFIXES rdkit)
foreach(component ${RDKit_FIND_COMPONENTS})
    find_library(RDKit_${component}_LIBRARY RDKit${component})
    if(RDKit_${component}_LIBRARY)
        set(RDKit_${component}_FOUND TRUE)
    endif()
endforeach()

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(RDKit REQUIRED_VARS RDKit_INCLUDE_DIR HANDLE_COMPONENTS)

foreach(component ${RDKit_FIND_COMPONENTS})
    if(RDKit_FOUND AND NOT TARGET RDKit::${component})
        add_library(RDKit::${component} UNKNOWN IMPORTED)
        set_target_properties(RDKit::${component} PROPERTIES
            IMPORTED_LOCATION ${RDKit_${component}_LIBRARY} INTERFACE_INCLUDE_DIRECTORIES ${RDKit_INCLUDE_DIR})
    endif()
endforeach()
