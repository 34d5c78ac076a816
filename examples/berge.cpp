// A program of one's own, which own_program.yaml adds to the benchmark: Berge's multiplication.
//
//   berge PATHS CUTS
//
// Each line of PATHS is a path set, as numbers. Each line of CUTS becomes a minimal cut set.
#include <algorithm>
#include <fstream>
#include <iostream>
#include <iterator>
#include <sstream>
#include <string>
#include <vector>

using Set = std::vector<int>;  // in rising order
using Family = std::vector<Set>;

bool meets(const Set& a, const Set& b) {
    return std::find_first_of(a.begin(), a.end(), b.begin(), b.end()) != a.end();
}

bool contains_one_of(const Set& set, const Family& family) {
    return std::any_of(family.begin(), family.end(), [&](const Set& other) {
        return std::includes(set.begin(), set.end(), other.begin(), other.end());
    });
}

// The minimal sets that cut `path` too, and all that `cuts` cut.
Family multiply(const Family& cuts, const Set& path) {
    Family enough, too_small;
    for (const Set& cut : cuts) (meets(cut, path) ? enough : too_small).push_back(cut);
    Family product = enough;
    for (const Set& cut : too_small) {
        for (int element : path) {
            Set grown = cut;
            grown.insert(std::upper_bound(grown.begin(), grown.end(), element), element);
            if (!contains_one_of(grown, enough)) product.push_back(grown);
        }
    }
    return product;
}

int main(int count, char** arguments) {
    std::ifstream input(count == 3 ? arguments[1] : "");
    if (!input) {
        std::cerr << "Usage: berge PATHS CUTS\n";
        return 2;
    }
    Family cuts = {Set()};
    for (std::string line; std::getline(input, line);) {
        std::istringstream numbers(line);
        cuts = multiply(cuts, Set(std::istream_iterator<int>(numbers), {}));
    }
    std::ofstream output(arguments[2]);
    for (const Set& cut : cuts) {
        for (int element : cut) output << element << ' ';
        output << '\n';
    }
    return output.flush() ? 0 : 1;
}
