# The .deb, for CPack. tools/package makes it with the other packages.
set(NAVWATCH_MAINTAINER "The Navwatch authors <navwatch@example.invalid>" CACHE STRING "Who answers for the .deb: Name <address>")

set(CPACK_GENERATOR DEB)
set(CPACK_INSTALL_CMAKE_PROJECTS "${PROJECT_BINARY_DIR};navwatch;program;/")
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_PACKAGE_CONTACT "${NAVWATCH_MAINTAINER}")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "software radio receiver for maritime safety broadcasts")
set(CPACK_PACKAGE_DESCRIPTION [[
Navwatch decodes NAVDAT, NAVTEX and DSC from an RTL-SDR, an Airspy or a
recording, and serves its display to browsers.

It is not type-approved, and does not replace a ship's GMDSS equipment.]])

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION hamradio)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
foreach(script postinst prerm postrm)
    list(APPEND CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA "${PROJECT_SOURCE_DIR}/packaging/deb/${script}")
endforeach()

configure_file(packaging/deb/finish.cmake.in "${navwatch_staging}/finish-deb.cmake" @ONLY)
set(CPACK_PRE_BUILD_SCRIPTS "${navwatch_staging}/finish-deb.cmake")

include(CPack)
