// The module bfmax._core: one request, on a thread of its own.
//
// Nothing here lets go of the GIL. Python ends a daemon thread where it asks for the GIL again,
// which must not be inside C++. So the caller waits in Python, on a pipe.
#include <fcntl.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <future>
#include <memory>
#include <mutex>
#include <system_error>
#include <utility>

#include "bfmax/request.hpp"
#include "function_plugin.hpp"

namespace py = pybind11;

namespace {

// What the work has to tell. Its threads never touch Python.
struct News {
  std::string task;
  std::string detail;
  double fraction = 0;
  std::vector<std::string> notes;
};

class Job {
 public:
  Job(bfmax::Request request, int threads) : request_(std::move(request)) {
    if (::pipe2(pipe_.data(), O_CLOEXEC) != 0)
      throw std::system_error(errno, std::system_category(), "pipe");
    request_.on_note = [this](const std::string& note) {
      const std::lock_guard lock(mutex_);
      news_.notes.push_back(note);
    };
    const auto progress = [this](const bfmax::Progress& now) {
      const std::lock_guard lock(mutex_);
      news_.task = now.task;
      news_.detail = now.detail;
      news_.fraction = now.fraction;
      return !cancelled_;
    };
    reply_ = std::async(std::launch::async, [this, threads, progress] {
      const auto ring = [](const int* end) {
        [[maybe_unused]] const auto written = ::write(*end, "", 1);
      };
      const std::unique_ptr<const int, decltype(ring)> in_any_case(&pipe_[1]);
      return bfmax::run_request(request_, {threads, progress});
    });
  }
  Job(const Job&) = delete;
  Job& operator=(const Job&) = delete;

  ~Job() {
    stop();
    for (const int end : pipe_) ::close(end);
  }

  // Can be read from once the work has ended.
  int descriptor() const { return pipe_[0]; }

  void cancel() { cancelled_ = true; }

  // Waits for the work to close its journal. A decoder in Python must have returned by now.
  void stop() {
    cancel();
    if (reply_.valid()) reply_.wait();
  }

  bool is_in_its_process() const { return ::getpid() == process_; }

  News take_news() {
    const std::lock_guard lock(mutex_);
    return {news_.task, news_.detail, news_.fraction, std::exchange(news_.notes, {})};
  }

  bfmax::Reply take_reply() { return reply_.get(); }

 private:
  bfmax::Request request_;
  std::mutex mutex_;
  News news_;
  std::atomic<bool> cancelled_ = false;
  std::array<int, 2> pipe_{};
  pid_t process_ = ::getpid();
  std::future<bfmax::Reply> reply_;
};

// A forked child has a copy of each job, and none of their threads to wait for.
struct EndJob {
  void operator()(Job* job) const {
    if (job->is_in_its_process()) delete job;
  }
};

const char* exception_name(bfmax::Error::Kind kind) {
  if (kind == bfmax::Error::Kind::bad_input) return "BadInput";
  return kind == bfmax::Error::Kind::no_solution ? "NoSolution" : "Failure";
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): pybind11 asks for this signature
void translate(std::exception_ptr thrown) {
  try {
    if (thrown) std::rethrow_exception(thrown);
  } catch (const bfmax::Error& error) {
    const py::object type = py::module_::import("bfmax._errors").attr(exception_name(error.kind()));
    const py::object message = py::bytes(error.what()).attr("decode")("utf-8", "replace");
    PyErr_SetObject(type.ptr(), message.ptr());
  }
}

}  // namespace

PYBIND11_MODULE(_core, module) {
  using bfmax::Reply;
  using bfmax::ReplyCell;
  using bfmax::ReplyColumn;
  using bfmax::Request;
  py::register_local_exception_translator(translate);
  py::enum_<ReplyCell::Kind>(module, "Kind")
      .value("text", ReplyCell::Kind::text)
      .value("number", ReplyCell::Kind::number)
      .value("long_number", ReplyCell::Kind::long_number)
      .value("yes_no", ReplyCell::Kind::yes_no);
  py::class_<ReplyCell>(module, "Cell")
      .def_readonly("text", &ReplyCell::text)
      .def_readonly("kind", &ReplyCell::kind);
  py::class_<ReplyColumn>(module, "Column")
      .def_readonly("name", &ReplyColumn::name)
      .def_readonly("is_detail", &ReplyColumn::is_detail);
  py::class_<Reply>(module, "Reply")
      .def_readonly("is_yes", &Reply::is_yes)
      .def_readonly("columns", &Reply::columns)
      .def_readonly("rows", &Reply::rows)
      .def_readonly("answers", &Reply::answers)
      .def_readonly("text", &Reply::text)
      .def_readonly("notes", &Reply::notes)
      .def_readonly("warnings", &Reply::warnings)
      .def_readonly("plots", &Reply::plots);
  py::class_<Request>(module, "Request")
      .def(py::init([](std::string command, decltype(Request::flags) flags,
                       std::vector<std::string> operands, decltype(Request::files) files) {
        return Request{std::move(command), std::move(flags), std::move(operands), std::move(files)};
      }))
      .def_readwrite("wants_plots", &Request::wants_plots)
      .def("set_decoder",
           [](Request& request, std::uintptr_t address, std::string identity) {
             request.plugin = std::make_shared<FunctionPlugin>(address, std::move(identity));
           })
      .def("add_decoder",
           [](Request& request, std::string label, std::string text, decltype(Request::flags) flags,
              std::uintptr_t address, std::string identity) {
             request.decoders.push_back({std::move(label), std::move(text), std::move(flags)});
             if (address != 0)
               request.decoders.back().plugin =
                   std::make_shared<FunctionPlugin>(address, std::move(identity));
           });
  py::class_<News>(module, "News")
      .def_readonly("task", &News::task)
      .def_readonly("detail", &News::detail)
      .def_readonly("fraction", &News::fraction)
      .def_readonly("notes", &News::notes);
  py::class_<Job, std::unique_ptr<Job, EndJob>>(module, "Job")
      .def(py::init<Request, int>())
      .def("descriptor", &Job::descriptor)
      .def("cancel", &Job::cancel)
      .def("stop", &Job::stop)
      .def("take_news", &Job::take_news)
      .def("take_reply", &Job::take_reply);
  module.def("version", bfmax::version);
  module.def("report_fault", FunctionPlugin::report_fault);
}
