# What `cmake --install` and `cpack -G DEB` put in place. The program embeds its presets and shaders.
include(GNUInstallDirs)

add_custom_command(
  OUTPUT descant.1.gz
  COMMAND descant --man-page > descant.1
  COMMAND gzip -9nf descant.1
  DEPENDS descant
  COMMENT "Writing the man page")
add_custom_target(man_page ALL DEPENDS descant.1.gz)

install(TARGETS descant)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/descant.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES descant.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
install(FILES descant.png DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/256x256/apps)
install(FILES descant.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME descant)
set(doc_folder ${CMAKE_INSTALL_DATADIR}/doc/descant)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs DESTINATION ${doc_folder})
install(FILES ${PROJECT_SOURCE_DIR}/README.md DESTINATION ${doc_folder})
install(FILES ${PROJECT_SOURCE_DIR}/LICENSE DESTINATION ${doc_folder} RENAME copyright)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME descant)
set(CPACK_PACKAGE_CONTACT "The Descant developers" CACHE STRING "The package's maintainer, as Name <address>")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "Fractal explorer that you can hear")
set(CPACK_PACKAGE_DESCRIPTION
  "Zooms into escape-time sets to any depth, flies through solids, grows curves and\nclusters, and plays their orbits on a synth or over MIDI.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# These are opened at run time, where no linker sees them.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libgl1, libegl1, fonts-inter")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "ffmpeg, timgm6mb-soundfont | fluid-soundfont-gm, libgl1-mesa-dri, fonts-droid-fallback | fonts-noto-cjk")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "jackd2, parallel, slurm-client")
include(CPack)
