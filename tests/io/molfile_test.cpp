// The connection table: what each field means, what is refused, and how sloppy a file may be.
#include <gtest/gtest.h>

#include <utility>

#include "io/molfiles.hpp"

namespace equimol::test {
namespace {

void expect_all(const std::vector<std::pair<std::string, std::string>>& cases) {
    for (const auto& [molfile, smiles] : cases) EXPECT_EQ(canonical(molfile), canonical(smiles)) << molfile;
}

std::vector<TestBond> ring(int size, int type) {
    std::vector<TestBond> bonds;
    for (int i = 1; i <= size; ++i) bonds.push_back({i, i % size + 1, type});
    return bonds;
}

TEST(Molfile, ReadsAtomFieldsAndProperties) {
    expect_all({
        {v2000({{"N", 0, 0, 0, " 0  3"}}), "[NH4+]"},
        {v2000({{"C", 0, 0, 0, " 0  4"}}), "[CH3]"},
        {v2000({{"Br", 0, 0, 0, "-1  0"}}), "[79BrH]"},
        {v2000({{"C", 0, 0, 0, " 0  0  0  0  0  2"}}), "[CH2]"},
        {v2000({{"Na", 0, 0, 0, " 0  0  0  0  0 15"}}), "[Na]"},
        {v2000({{"N", 0, 0, 0, " 0  3"}, {"O"}}, {}, "M  CHG  1   2  -1\n"), "N.[OH-]"},
        {v2000({{"C"}, {"C"}}, {}, "M  RAD  2   1   2   2   3\nM  ISO  1   1  13\n"), "[13CH3].[CH2]"},
        {v2000({{"O"}, {"D"}, {"T"}}, {{1, 2, 1}, {1, 3, 1}}), "[2H]O[3H]"},
        {v2000({{"R#"}, {"O"}, {"R2"}}, {{1, 2, 1}, {2, 3, 1}}, "M  RGP  1   1   7\n"), "[7*]O[2*]"},
        {v2000({{"CL"}, {"*"}}, {{1, 2, 1}}), "*Cl"},
        {v2000({{"N"}, {"Pt"}}, {{1, 2, 1}}, "M  ZBO  1   1   0\n"), "[NH3]->[Pt]"},
        {v3000({"7 C 0 0 0 0 MASS=14 RAD=2", "3 O 0 0 0 0 CHG=-1"}, {"1 1 3 7"}), "[14CH2][O-]"},
        {v3000({"1 R# 0 0 0 0 RGROUPS=(1 3)", "2 S 0 0 0 0 VAL=4"}, {"1 1 1 2"}), "[3*][SH3]"},
        {v3000({"1 N 0 0 0 0", "2 B 0 0 0 0"}, {"1 9 1 2"}), "[NH3]->[BH3]"},
        {v3000({"1 O 0 0 0 0", "2 O 0 0 0 0"}, {"1 10 1 2"}), "O.O"},
        {v3000({"1 N 0 0 0 0 CH-\nM  V30 G=1"}), "[NH4+]"},
    });
}

TEST(Molfile, ResolvesAromaticBonds) {
    const std::vector<TestAtom> pyrrole = {{"N"}, {"C"}, {"C"}, {"C"}, {"C"}};
    const std::string marvin = "M  STY  1   1 DAT\nM  SAL   1  1   1\nM  SDT   1 MRV_IMPLICIT_H\nM  SED   1 IMPL_H1\n";
    expect_all({
        {v2000({{"N"}, {"C"}, {"C"}, {"C"}, {"C"}, {"C"}}, ring(6, 4)), "n1ccccc1"},
        {v2000({{"S"}, {"C"}, {"C"}, {"C"}, {"C"}}, ring(5, 4)), "s1cccc1"},
        {v2000(pyrrole, ring(5, 4), marvin), "[nH]1cccc1"},
        {v2000(pyrrole, ring(5, 4), "M  HYD  1   1   1\n"), "[nH]1cccc1"},
    });
    EXPECT_CONTAINS(error_of(v2000(pyrrole, ring(5, 4))), "no Kekule form");
}

TEST(Molfile, ReadsMultiCentreBonds) {
    const auto complex = [](const std::string& element, const std::string& attach) {
        return v3000({"1 C 0 0 0 0", "2 C 0 0 0 0", "3 C 0 0 0 0", "4 C 0 0 0 0", "5 C 0 0 0 0", "6 * 0 0 0 0",
                      "7 " + element + " 0 0 0 0"},
                     {"1 4 1 2", "2 4 2 3", "3 4 3 4", "4 4 4 5", "5 4 5 1", "6 1 7 6 ENDPTS=(5 1 2 3 4 5) " + attach});
    };
    const Key expected = key(read_smiles("[CH]12->[Fe]345<-[CH]1=[CH]->3[CH]->4=[CH]->52"));
    EXPECT_EQ(key(read_molfile(complex("Fe", "ATTACH=ALL"))), expected);
    EXPECT_EQ(key(read_molfile(complex("Fe", "ATTACH=ANY"))), expected);
    EXPECT_CONTAINS(error_of(complex("Cl", "ATTACH=ANY")), "variable attachment");
}

TEST(Molfile, RefusesQueries) {
    for (const std::string& molfile : {
             v2000({{"A"}}),
             v2000({{"Q"}}),
             v2000({{"C"}, {"C"}}, {{1, 2, 5}}),
             v2000({{"C"}, {"C"}}, {{1, 2, 8}}),
             v2000({{"C"}}, {}, "M  ALS   1  2 F C   N\n"),
             v2000({{"C"}}, {}, "M  SUB  1   1   2\n"),
             v2000({{"C", 0, 0, 0, " 0  0  0  2"}}),
             v3000({"1 [C,N] 0 0 0 0"}),
             v3000({"1 NOT [C,N] 0 0 0 0"}),
             v3000({"1 C 0 0 0 0 RBCNT=2"}),
             v3000({"1 C 0 0 0 0", "2 C 0 0 0 0"}, {"1 1 1 2 TOPO=1"}),
         }) {
        EXPECT_CONTAINS(error_of(molfile), "query");
    }
}

TEST(Molfile, ReadsSingleOrDoubleBondsThatCanOnlyBeSingle) {
    const std::string molfile = v2000({{"C"}, {"F"}}, {{1, 2, 5}});
    EXPECT_EQ(canonical(molfile), canonical("CF"));
    EXPECT_CONTAINS(warnings_of(molfile), "read as single");
}

TEST(Molfile, WarnsOfWhatItCannotHold) {
    EXPECT_CONTAINS(warnings_of(v2000({{"C"}}, {}, "M  STY  1   1 SRU\n")), "polymer");
    EXPECT_CONTAINS(warnings_of(v3000({"1 C 0 0 0 0"}, {}, {"BEGIN SGROUP", "1 SRU 0 ATOMS=(1 1)", "END SGROUP"})),
                    "polymer");
    EXPECT_CONTAINS(warnings_of(v2000({{"C"}}, {}, "A    1\nOMe\n")), "alias");
    EXPECT_EQ(warnings_of(v2000({{"C"}}, {}, "M  STY  1   1 SUP\n")), "");
}

TEST(Molfile, NamesTheLineAndTheCause) {
    const std::string good = v2000({{"C"}, {"O"}}, {{1, 2, 1}});
    EXPECT_EQ(error_of(v2000({{"C"}, {"Zz"}})), "line 6: unknown element 'Zz'");
    EXPECT_EQ(error_of(v2000({{"NH"}})), "line 5: unknown element 'NH'");
    EXPECT_EQ(error_of(v2000({{"C"}, {"O"}}, {{1, 3, 1}})), "line 7: there is no atom 3");
    EXPECT_EQ(error_of(v2000({{"C"}, {"O"}}, {{1, 2, 1}, {2, 1, 1}})), "line 8: two atoms are bonded twice");
    EXPECT_CONTAINS(error_of(replaced(good, "  2  1  0  0  0", "  2  0  0  0  0")), "are the counts right?");
    EXPECT_CONTAINS(error_of(good + "$$$$\n" + good), "second record");
    EXPECT_CONTAINS(error_of(good + "> <id>\n1\n\n" + good), "second molfile");
    EXPECT_CONTAINS(error_of("CCO\nCCN"), "not a molfile");
    EXPECT_CONTAINS(error_of(" \n"), "blank");
    EXPECT_THROW(read_molfile(good, {.max_atoms = 1}), LimitError);
}

TEST(Molfile, RefusesEveryTruncation) {
    for (const std::string& whole :
         {v2000({{"C"}, {"O"}}, {{1, 2, 1}}, "M  CHG  1   2  -1\n"), v3000({"1 C 0 0 0 0"})}) {
        for (std::size_t size = 0; size + 1 < whole.size(); ++size) {
            EXPECT_THROW(read_molfile(whole.substr(0, size)), ParseError) << size;
        }
    }
}

TEST(Molfile, ReadsSloppyText) {
    // With over a hundred atoms the columns of the bond block touch.
    std::vector<TestAtom> atoms(120, {"C"});
    atoms.back() = {"N", -1234.5, -1234.5, 0, " 0  3"};
    const std::string clean = v2000(atoms, ring(120, 1));
    const std::string flush_left = replaced(replaced(replaced(clean, "\n  ", "\n"), "\n  ", "\n"), "\n ", "\n");
    for (const std::string& text : {
             flush_left,
             replaced(clean, "\n", "\r\n"),
             replaced(clean, "\n", "\r"),
             replaced(clean, "\n", "\r\r\n"),
             replaced(clean, "\n", "  \n"),
             replaced(clean, "C   0  0\n", "C\n"),
             replaced(clean, "  0  0  0  0  0  0  0  0999 V2000", ""),
             replaced(clean, ".", ","),
             replaced(clean, "2D\n\n", "2D\n"),
             replaced(clean, "M  END", "\nM END"),
             "\n\n\n\n\n" + clean,
             "\xEF\xBB\xBF" + clean,
         }) {
        Molecule molecule;
        EXPECT_EQ(read_molecule(text, molecule), "title") << text.substr(0, 200);
        EXPECT_EQ(key(molecule), key(read_smiles("C1" + std::string(118, 'C') + "[NH2+]1")));
    }
}

}  // namespace
}  // namespace equimol::test
