# Writes the files of FOLDER into the C++ source OUTPUT, which defines page_files().
file(GLOB names RELATIVE ${FOLDER} ${FOLDER}/*.html ${FOLDER}/*.css ${FOLDER}/*.js ${FOLDER}/*.svg)
set(source "#include \"server/page.hpp\"\n\nnamespace situate::server {\n\nconstexpr PageFile embedded_files[] = {\n")
foreach(name ${names})
  file(READ ${FOLDER}/${name} text)
  string(APPEND source "{\"${name}\", R\"embedded(${text})embedded\"},\n")
endforeach()
string(APPEND source "};\n\nstd::span<const PageFile> page_files() { return embedded_files; }\n\n}\n")
file(WRITE ${OUTPUT} "${source}")
