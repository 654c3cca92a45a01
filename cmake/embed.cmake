# Writes a source file that defines exported_source() with the text of these files.
function(bfmax_embed output)
  set(cases "")
  foreach(file IN LISTS ARGN)
    get_filename_component(name ${file} NAME)
    file(READ ${file} text)
    string(APPEND cases "  if (name == \"${name}\") return R\"embedded(${text})embedded\";\n")
  endforeach()
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${ARGN})
  file(WRITE ${output}.new "#include \"export/sources.hpp\"\n\n// NOLINTNEXTLINE(readability-function-size)\n"
    "std::string_view bfmax::exported_source(std::string_view name) {\n${cases}  return {};\n}\n")
  file(COPY_FILE ${output}.new ${output} ONLY_IF_DIFFERENT)
endfunction()
