# Each *.test.js is a test of its own. Without Node.js they fail; they are not left out.
set(extension ${PROJECT_SOURCE_DIR}/editors/vscode)

function(add_npm_fixture name folder)
  add_test(NAME editor/${name} COMMAND npm ci --no-audit --no-fund --prefer-offline WORKING_DIRECTORY ${folder})
  set_tests_properties(editor/${name} PROPERTIES FIXTURES_SETUP ${name} TIMEOUT 900)
endfunction()
add_npm_fixture(install-client ${CMAKE_CURRENT_SOURCE_DIR})
add_npm_fixture(install-extension-tools ${extension})

file(GLOB scripts CONFIGURE_DEPENDS *.test.js)
foreach(script ${scripts})
  cmake_path(GET script STEM name)
  add_test(NAME editor/${name} COMMAND node ${script})
  set_tests_properties(editor/${name} PROPERTIES
    FIXTURES_REQUIRED install-client ENVIRONMENT INVAR=$<TARGET_FILE:invar> TIMEOUT 1500)
endforeach()
set_property(TEST editor/extension APPEND PROPERTY FIXTURES_REQUIRED install-extension-tools)
