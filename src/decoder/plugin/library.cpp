// A plug-in in a shared library.
#include <dlfcn.h>
#include <link.h>

#include <cstring>
#include <map>
#include <mutex>

#include "bfmax/plugin.h"
#include "bfmax/plugin.hpp"
#include "code/random.hpp"
#include "decoder/plugin/calls.hpp"
#include "support/errors.hpp"
#include "support/files.hpp"
#include "support/limits.hpp"

namespace bfmax {
namespace {

// The class, the byte order and the machine, which start every ELF file alike.
std::string architecture_of(std::string_view file) {
  const auto byte = [&](std::size_t i) { return static_cast<unsigned char>(file[i]); };
  const bool is_big_endian = byte(EI_DATA) == ELFDATA2MSB;
  const std::size_t at = offsetof(Elf32_Ehdr, e_machine);
  const int machine = byte(at + (is_big_endian ? 1 : 0)) + 256 * byte(at + (is_big_endian ? 0 : 1));
  static const std::map<int, std::string> names = {{EM_386, "x86"},      {EM_X86_64, "x86-64"},
                                                   {EM_ARM, "ARM"},      {EM_AARCH64, "AArch64"},
                                                   {EM_RISCV, "RISC-V"}, {EM_PPC64, "POWER"}};
  return fmt::format(
      "{}-bit {}{}", byte(EI_CLASS) == ELFCLASS32 ? 32 : 64, is_big_endian ? "big-endian " : "",
      names.contains(machine) ? names.at(machine) : fmt::format("machine {}", machine));
}

// The loader would call a file for another machine missing, and crash on one that is cut short.
void require_loadable(const std::string& name, std::string_view file) {
  ElfW(Ehdr) header{};
  if (file.size() < sizeof header || !file.starts_with(ELFMAG))
    bad_input("the plug-in {} is not a shared library: build it with cc -shared -fPIC", name);
  Dl_info own{};
  ::dladdr(reinterpret_cast<void*>(&architecture_of), &own);
  const std::string ours =
      architecture_of({static_cast<const char*>(own.dli_fbase), sizeof header});
  if (architecture_of(file) != ours)
    bad_input("the plug-in {} is built for another architecture: it is for {}, and bfmax for {}",
              name, architecture_of(file), ours);
  std::memcpy(&header, file.data(), sizeof header);
  if (header.e_shoff + std::size_t{header.e_shnum} * header.e_shentsize > file.size())
    bad_input("the plug-in {} is cut short", name);
}

// The loader knows a library by its name, and one process may meet several builds of it.
std::filesystem::path unused_spelling(const std::filesystem::path& path, std::uint64_t digest) {
  static std::mutex mutex;
  static std::map<std::filesystem::path, std::map<std::uint64_t, std::size_t>> builds;
  const std::filesystem::path full = std::filesystem::absolute(path);
  const std::scoped_lock lock(mutex);
  auto& known = builds[full];
  const std::size_t number = known.try_emplace(digest, known.size() + 1).first->second;
  return full.parent_path().string() + "/." + std::string(number, '/') + full.filename().string();
}

class SharedLibrary final : public Plugin {
 public:
  SharedLibrary(const std::filesystem::path& path, std::string options)
      : options_(std::move(options)) {
    const std::string file =
        at_place("the plug-in", [&] { return read_file(path, limits::plugin_bytes); });
    require_loadable(path.string(), file);
    digest_ = digest_of(file);
    const PluginCall to_its_constructors;
    void* handle = ::dlopen(unused_spelling(path, digest_).c_str(), RTLD_NOW | RTLD_LOCAL);
    if (handle == nullptr)  // NOLINTNEXTLINE(concurrency-mt-unsafe): glibc's is for each thread
      bad_input("cannot load the plug-in {}: {}", path.string(), ::dlerror());
    handle_.reset(handle, [](void* loaded) {
      const PluginCall to_its_destructors;
      ::dlclose(loaded);
    });
    decode_ = reinterpret_cast<decltype(decode_)>(::dlsym(handle, "bfmax_decode"));
    open_ = reinterpret_cast<decltype(open_)>(::dlsym(handle, "bfmax_open"));
    close_ = reinterpret_cast<decltype(close_)>(::dlsym(handle, "bfmax_close"));
    if (decode_ == nullptr)
      bad_input(
          "the plug-in {} lacks the symbol bfmax_decode: it must be visible, and in C++ "
          "extern \"C\", as bfmax/plugin.h declares it",
          path.string());
    if (open_ == nullptr && !options_.empty())
      bad_input("the plug-in {} takes no options, since it lacks the symbol bfmax_open",
                path.string());
  }

  [[nodiscard]] std::string identity() const override {
    return fmt::format("{:016x} {}", digest_, options_);
  }

  [[nodiscard]] Decode open(int n0, int r, int v) const override {
    std::shared_ptr<void> state;
    if (open_ != nullptr) {
      void* opened = open_(n0, r, v, options_.c_str());
      if (opened == nullptr) return {};
      state.reset(opened, [close = close_, loaded = handle_](void* ended) {
        const PluginCall marked;
        if (close != nullptr) close(ended);
      });
    }
    return [decode = decode_, loaded = handle_, state](const Task& task) {
      const auto& [code, key, syndrome, estimate, seed] = task;
      return decode(code.n0, code.r, code.v, code.t, key.data(), syndrome.data(), estimate.data(),
                    seed, state.get());
    };
  }

 private:
  std::string options_;
  std::uint64_t digest_ = 0;
  std::shared_ptr<void> handle_;
  decltype(&bfmax_decode) decode_ = nullptr;
  decltype(&bfmax_open) open_ = nullptr;
  decltype(&bfmax_close) close_ = nullptr;
};

}  // namespace

std::shared_ptr<const Plugin> load_plugin(const std::filesystem::path& path,
                                          const std::string& options) {
  return std::make_shared<const SharedLibrary>(path, options);
}

}  // namespace bfmax
