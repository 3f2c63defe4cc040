// What all formats get from the Reader and the Writer.
#include "Core/Base/Error.h"
#include "Core/Compare/Compare.h"
#include "Core/Format/Reader.h"
#include "Core/Format/Registry.h"
#include "Core/Format/Writer.h"
#include "Core/IO/InputFile.h"
#include "Core/Operations/Merge.h"
#include "Testing/Unit/Examples.h"
#include "Testing/Unit/Support.h"

#include <csignal>
#include <filesystem>
#include <sys/resource.h>

namespace meshbridge::testing {
namespace {

namespace fs = std::filesystem;

class EveryFormat : public FileTest, public ::testing::WithParamInterface<const char*> {
protected:
  std::string name() const { return std::string("case.") + GetParam(); }
  const Format& format() const { return *formatToWrite(name()); }
  std::map<std::string, std::string> folder() const {
    std::map<std::string, std::string> files;
    for (const fs::directory_entry& entry : fs::directory_iterator(path(".")))
      files[entry.path().filename()] = content(entry.path().filename());
    return files;
  }
};

TEST_P(EveryFormat, PiecesMakeTheWholeMesh) {
  write(name(), bar(3));
  const Mesh whole = read(name());
  for (const int count : {2, 3, 40}) {
    Context context;
    Reader reader(format(), {path(name())}, format().readOptions, context);
    std::vector<Mesh> pieces;
    Request request = reader.defaultRequest();
    request.pieces = count;
    for (request.piece = 0; request.piece < count; ++request.piece) {
      pieces.push_back(reader.read(request, context));
      EXPECT_LT(pieces.back().cellCount(), whole.cellCount());
    }
    Losses losses;
    const Mesh joined = joinPieces(std::move(pieces), losses);
    EXPECT_TRUE(compareMeshes(joined, whole, compareOptions(), context).isEqual()) << count;
    EXPECT_EQ(joined.pointCount(), whole.pointCount()) << count;
  }
}

TEST_P(EveryFormat, ReadingReportsProgressAndCanBeAborted) {
  write(name(), bar(4000));
  std::vector<double> seen;
  Context context([&](double fraction) {
    seen.push_back(fraction);
    return fraction == 0;
  });
  EXPECT_THROW(readFile(format(), path(name()), format().readOptions, context), Aborted);
  ASSERT_FALSE(seen.empty());
  EXPECT_GT(seen.back(), 0);
}

TEST_P(EveryFormat, AFullDiskLeavesTheOldFilesWhole) {
  write(name(), bar(1));
  const auto before = folder();
  // A limit on the size of files fails a write as a full disk does.
  const auto handler = std::signal(SIGXFSZ, SIG_IGN);
  rlimit limit{};
  getrlimit(RLIMIT_FSIZE, &limit);
  const rlim_t usual = std::exchange(limit.rlim_cur, 20000);
  setrlimit(RLIMIT_FSIZE, &limit);
  const std::string error = errorOf([&] { write(name(), bar(3000)); });
  limit.rlim_cur = usual;
  setrlimit(RLIMIT_FSIZE, &limit);
  std::signal(SIGXFSZ, handler);
  EXPECT_TRUE(contains(error, "case."));
  EXPECT_TRUE(contains(error, "File too large"));
  EXPECT_EQ(folder(), before);
}

TEST_P(EveryFormat, AKillBeforeTheEndOfASaveLeavesTheOldFilesWhole) {
  write(name(), bar(1));
  const auto before = folder();
  const auto saveAndDie = [&] {
    Context context;
    Writer writer(format(), path(name()), writeOptionsOf(format()), context);
    writer.write(bar(2));
    std::raise(SIGKILL);
  };
  EXPECT_EXIT(saveAndDie(), ::testing::KilledBySignal(SIGKILL), "");
  const auto after = folder();
  EXPECT_TRUE(std::includes(after.begin(), after.end(), before.begin(), before.end()));
  EXPECT_EQ(read(name()).pointCount(), 8);
}

TEST_P(EveryFormat, AMissingFolderOrFileIsNamed) {
  EXPECT_TRUE(contains(errorOf([&] { write("nowhere/" + name(), bar(1)); }), "nowhere/case."));
  EXPECT_EQ(readError(name()), name() + ": cannot open the file: No such file or directory");
  fs::create_directory(path(name()));
  EXPECT_EQ(readError(name()), name() + ": this is a folder, not a file");
}

TEST_P(EveryFormat, SavingKeepsPermissionsAndFollowsALink) {
  write(name(), bar(1));
  fs::rename(path(name()), path("real"));
  fs::create_symlink("real", path(name()));
  fs::permissions(path("real"), fs::perms(0640));
  write(name(), bar(2));
  EXPECT_TRUE(fs::is_symlink(path(name())));
  EXPECT_EQ(fs::status(path("real")).permissions(), fs::perms(0640));
  EXPECT_EQ(read(name()).pointCount(), 12);
}

INSTANTIATE_TEST_SUITE_P(, EveryFormat,
                         ::testing::Values("msh", "h5m", "jmsh", "bmsh", "mir", "minf"),
                         [](const auto& test) { return std::string(test.param); });

using Input = FileTest;

TEST_F(Input, AFileCutShortWhileMappedIsAnErrorAndNoCrash) {
  InputFile file(put("large", std::string(3 << 20, 'x')));
  const std::string_view bytes = file.bytes();
  fs::resize_file(path("large"), 10);
  EXPECT_EQ(bytes[2 << 20], '\0');
  EXPECT_TRUE(contains(errorOf([&] { file.checkUnchanged(); }), "cut the file short"));
}

} // namespace
} // namespace meshbridge::testing
