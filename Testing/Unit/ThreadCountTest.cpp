#include "Core/Base/ThreadCount.h"

#include "Core/Base/System/Process.h"
#include "Testing/Unit/Support.h"

#include <filesystem>

namespace meshbridge::testing {
namespace {

int threadsWith(std::map<std::string, std::string> variables, std::optional<double> quota = {}) {
  return threadCountOn({64, 32, quota, [&](const char* name) { return variables[name]; }});
}

TEST(ThreadCount, IsTheLeastThatAnythingAllows) {
  EXPECT_EQ(threadsWith({}), 32);
  EXPECT_EQ(threadsWith({{"OMP_NUM_THREADS", "6,2"}}), 6);
  EXPECT_EQ(threadsWith({{"OMP_NUM_THREADS", "6"}, {"SLURM_CPUS_PER_TASK", "4"}}), 4);
  EXPECT_EQ(threadsWith({{"OMP_NUM_THREADS", "500"}, {"SLURM_CPUS_PER_TASK", "many"}}), 32);
  EXPECT_EQ(threadsWith({{"SLURM_NTASKS_PER_NODE", "8(x2)"}}), 8);
  EXPECT_EQ(threadsWith({}, 2.5), 3);
  EXPECT_EQ(threadsWith({{"OMPI_COMM_WORLD_LOCAL_SIZE", "4"}}, 8), 2);
  EXPECT_EQ(threadsWith({{"OMPI_COMM_WORLD_LOCAL_SIZE", "4"}}, 0.5), 1);
  EXPECT_EQ(threadsWith({{"MESHBRIDGE_THREADS", "40"}, {"OMP_NUM_THREADS", "1"}}, 2), 40);
}

class Quota : public FileTest {
protected:
  std::optional<double> quotaWith(const std::map<std::string, std::string>& files) {
    for (const auto& [name, content] : files) {
      std::filesystem::create_directories(std::filesystem::path(path(name)).parent_path());
      put(name, content);
    }
    return os::processorQuota(path("."));
  }
};

TEST_F(Quota, OfVersion2IsTheLeastUpToTheRoot) {
  EXPECT_EQ(quotaWith({}), std::nullopt);
  EXPECT_EQ(quotaWith({{"proc/self/cgroup", "0::/jobs/7\n"},
                       {"proc/self/mountinfo", "31 2 0:26 / /cg rw shared:9 - cgroup2 none rw\n"},
                       {"cg/jobs/7/cpu.max", "max 100000\n"}}),
            std::nullopt);
  EXPECT_EQ(quotaWith({{"cg/jobs/7/cpu.max", "400000 100000\n"}}), 4);
  EXPECT_EQ(quotaWith({{"cg/jobs/cpu.max", "75000 50000\n"}}), 1.5);
}

TEST_F(Quota, OfVersion1IsFoundInAContainer) {
  EXPECT_EQ(quotaWith({{"proc/self/cgroup", "5:cpuset:/other\n3:cpu,cpuacct:/docker/ab\n"},
                       {"proc/self/mountinfo",
                        "40 2 0:30 /other /cg/set ro - cgroup cgroup rw,cpuset\n"
                        "41 2 0:31 /docker/ab /cg/cpu ro - cgroup cgroup rw,cpu,cpuacct\n"},
                       {"cg/cpu/cpu.cfs_quota_us", "-1\n"},
                       {"cg/cpu/cpu.cfs_period_us", "100000\n"}}),
            std::nullopt);
  EXPECT_EQ(quotaWith({{"cg/cpu/cpu.cfs_quota_us", "200000\n"}}), 2);
}

} // namespace
} // namespace meshbridge::testing
