#pragma once

#include <iostream>

inline int failures = 0;

inline void expect(bool holds, const char* what, int line) {
  if (!holds)
    std::cerr << "line " << line << ": expected " << what << '\n';
  failures += holds ? 0 : 1;
}

#define EXPECT(...) expect(static_cast<bool>(__VA_ARGS__), #__VA_ARGS__, __LINE__)
