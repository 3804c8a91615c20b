situate_tests(text situate_text)
