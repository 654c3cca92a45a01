// Prints the seconds of one command through the library: COMMAND [OPERAND]... [FLAG=VALUE]...
#include "bfmax/request.hpp"

#include <chrono>
#include <iostream>

int main(int count, char** words) try {
  bfmax::Request request{count > 1 ? words[1] : ""};
  request.wants_plots = false;
  for (int i = 2; i < count; ++i) {
    const std::string word = words[i];
    const std::size_t sign = word.find('=');
    if (sign == std::string::npos) {
      request.operands.push_back(word);
    } else {
      request.flags[word.substr(0, sign)] = word.substr(sign + 1);
    }
  }
  const auto start = std::chrono::steady_clock::now();
  bfmax::run_request(request);
  std::cout << std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
