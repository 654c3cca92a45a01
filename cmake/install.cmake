# Install rules, the CMake package and the Debian package.
include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/bfmax)
install(TARGETS bfmax EXPORT bfmax_targets)
install(DIRECTORY include/bfmax TYPE INCLUDE)
# The library has no public dependency, so the exported targets are the whole package file.
install(EXPORT bfmax_targets NAMESPACE bfmax:: FILE bfmaxConfig.cmake DESTINATION ${package_dir})
write_basic_package_version_file(bfmaxConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/bfmaxConfigVersion.cmake DESTINATION ${package_dir})
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME copyright)

if(BFMAX_BUILD_COMMAND)
  install(TARGETS bfmax_command)
  install(DIRECTORY params DESTINATION ${CMAKE_INSTALL_DATADIR}/bfmax)
  install(FILES ${PROJECT_BINARY_DIR}/bfmax.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES ${PROJECT_BINARY_DIR}/bfmax.bash
    DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME bfmax)
  install(FILES README.md TYPE DOC)
  install(DIRECTORY docs examples reports TYPE DOC)
endif()

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The bfmax authors")
  set(CPACK_PACKAGE_DESCRIPTION "Finds the smallest secure code for a decoding failure rate,\nand checks it against the real decoder.")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION math)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
  set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
  include(CPack)
endif()
