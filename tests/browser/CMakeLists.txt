# The pages of `--format html`, in Chromium. Without Node.js or Chromium these fail; they are not left out.
add_test(NAME browser/install COMMAND npm ci --no-audit --no-fund --prefer-offline
  WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
set_tests_properties(browser/install PROPERTIES FIXTURES_SETUP browser TIMEOUT 900)

add_test(NAME browser/types COMMAND node node_modules/typescript/bin/tsc WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
set_tests_properties(browser/types PROPERTIES FIXTURES_REQUIRED browser TIMEOUT 900)

file(GLOB scripts CONFIGURE_DEPENDS *.test.js)
foreach(script ${scripts})
  cmake_path(GET script STEM name)
  add_test(NAME browser/${name} COMMAND node ${script})
  set_tests_properties(browser/${name} PROPERTIES
    FIXTURES_REQUIRED browser ENVIRONMENT INVAR=$<TARGET_FILE:invar> TIMEOUT 900)
endforeach()
