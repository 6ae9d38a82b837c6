// Runs fzn-disjunctive once for each line of input, whose arguments are separated by tabs. Loading
// Gecode's libraries takes much longer than solving a small model.

#include <disjunctive/flatzinc.hh>

#include <iostream>
#include <sstream>
#include <string>
#include <vector>

int main() {
  for (std::string line; std::getline(std::cin, line);) {
    std::vector<std::string> words{"fzn-disjunctive"};
    std::istringstream fields(line);
    for (std::string word; std::getline(fields, word, '\t');) words.push_back(word);
    std::vector<char*> arguments;
    arguments.reserve(words.size() + 1);
    for (std::string& word : words) arguments.push_back(word.data());
    arguments.push_back(nullptr);
    const int status = Disjunctive::run_flatzinc(static_cast<int>(words.size()), arguments.data());
    std::cout << "exit " << status << '\n' << std::flush;
  }
}
