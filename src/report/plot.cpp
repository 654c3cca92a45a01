#include "report/plot.hpp"

#include <cmath>

#include "numeric/log_math.hpp"
#include "report/escape.hpp"

namespace bfmax {
namespace {

// Okabe and Ito's palette, without the yellow that is faint on white.
constexpr std::array<const char*, palette_size> palette = {
    "#000000", "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9"};

constexpr double image_width = 760;
constexpr double area_left = 74;
constexpr double area_right = image_width - 30;
constexpr double area_top = 44;
constexpr double area_bottom = 384;
constexpr double legend_top = area_bottom + 68;
constexpr double legend_line = 20;

struct Extent {
  double low = infinity;
  double high = -infinity;

  void add(std::optional<double> value) {
    if (!value || !std::isfinite(*value)) return;
    low = std::min(low, *value);
    high = std::max(high, *value);
  }
};

// Ends on round ticks.
class Axis {
 public:
  Axis(Extent extent, std::span<const double> steps, double base, double from, double to)
      : from_(from), to_(to) {
    if (extent.low > extent.high) extent = {0, 1};
    if (extent.low == extent.high) extent.low -= 1;
    for (double scale = 1; step_ == 0; scale *= base) {
      const auto fits = std::ranges::find_if(
          steps, [&](double step) { return 10 * step * scale >= extent.high - extent.low; });
      if (fits != steps.end()) step_ = *fits * scale;
    }
    low_ = std::floor(extent.low / step_) * step_;
    high_ = std::ceil(extent.high / step_) * step_;
  }

  [[nodiscard]] double operator()(double value) const {
    return from_ + (value - low_) / (high_ - low_) * (to_ - from_);
  }
  [[nodiscard]] bool holds(double value) const { return value >= low_ && value <= high_; }
  [[nodiscard]] std::vector<long> ticks() const {
    std::vector<long> values;
    for (long value = std::lround(low_); value <= std::lround(high_); value += std::lround(step_))
      values.push_back(value);
    return values;
  }

 private:
  double from_;
  double to_;
  double step_ = 0;
  double low_ = 0;
  double high_ = 0;
};

std::string text_at(double x, double y, std::string_view anchor, std::string_view text,
                    std::string_view extra = "") {
  return fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" text-anchor=\"{}\"{}>{}</text>\n", x, y,
                     anchor, extra, escape_xml(text));
}

std::string path(std::string_view steps, std::string_view colour, double thickness,
                 Stroke stroke = Stroke::solid) {
  constexpr std::array dashes = {"", "", R"( stroke-dasharray="8 4")",
                                 R"( stroke-dasharray="2 4")"};
  return fmt::format("<path d=\"{}\" fill=\"none\" stroke=\"{}\" stroke-width=\"{}\"{}/>\n", steps,
                     colour, thickness, dashes.at(static_cast<std::size_t>(stroke)));
}

std::string marker_at(double x, double y, Style style) {
  constexpr std::array shapes = {"",
                                 "m-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0 -7 0",
                                 "m-3.2 -3.2h6.4v6.4h-6.4z",
                                 "m0 -4.5l4.5 4.5l-4.5 4.5l-4.5 -4.5z",
                                 "m0 -4.5l4.2 7.5h-8.4z",
                                 "m-7 0a7 7 0 1 0 14 0a7 7 0 1 0 -14 0",
                                 "m-2.8 0a2.8 2.8 0 1 0 5.6 0a2.8 2.8 0 1 0 -5.6 0"};
  if (style.marker == Marker::none) return {};
  const std::string steps =
      fmt::format("M{:.1f} {:.1f}{}", x, y, shapes.at(static_cast<std::size_t>(style.marker)));
  if (style.marker == Marker::hollow) return path(steps, palette.at(style.colour), 1);
  return fmt::format("<path d=\"{}\" fill=\"{}\"/>\n", steps, palette.at(style.colour));
}

std::string frame(const Plot& plot, const Axis& x, const Axis& y) {
  std::string svg;
  std::string grid;
  for (const long tick : x.ticks()) {
    const double at = x(static_cast<double>(tick));
    grid += fmt::format("M{:.1f} {}V{}", at, area_top, area_bottom);
    svg += text_at(at, area_bottom + 18, "middle", std::to_string(tick));
  }
  for (const long tick : y.ticks()) {
    const double at = y(static_cast<double>(tick));
    grid += fmt::format("M{} {:.1f}H{}", area_left, at, area_right);
    svg += text_at(area_left - 8, at + 4, "end", replace_all(std::to_string(tick), "-", "\u2212"));
  }
  svg += path(grid, "#E2E2E2", 1);
  svg +=
      path(fmt::format("M{} {}H{}V{}H{}z", area_left, area_top, area_right, area_bottom, area_left),
           "#555555", 1);
  svg +=
      text_at(image_width / 2, 26, "middle", plot.title, R"( font-size="15" font-weight="bold")");
  svg += text_at((area_left + area_right) / 2, area_bottom + 40, "middle", plot.x_label);
  return svg + text_at(-(area_top + area_bottom) / 2, 18, "middle", plot.y_label,
                       " transform=\"rotate(-90)\"");
}

std::string curve(const Series& series, const Axis& x, const Axis& y) {
  std::string steps;
  for (const PlotPoint& point : series.points) {
    if (point.y && std::isfinite(*point.y))
      steps += fmt::format("{}{:.1f} {:.1f}", steps.empty() ? 'M' : 'L', x(point.x), y(*point.y));
  }
  if (steps.empty() || series.style.stroke == Stroke::none) return {};
  return path(steps, palette.at(series.style.colour), 2, series.style.stroke);
}

std::string marks(const Series& series, const Axis& x, const Axis& y) {
  std::string svg;
  const char* colour = palette.at(series.style.colour);
  for (const PlotPoint& point : series.points) {
    if (!y.holds(point.y.value_or(point.high.value_or(point.low.value_or(infinity))))) continue;
    if (point.low && !point.high)
      svg += path(
          fmt::format("M{:.1f} {:.1f}m-4 0h8m-4 0v-14m-4 5l4 -5l4 5", x(point.x), y(*point.low)),
          colour, 1.3);
    if (point.high) {
      const std::string end =
          point.low ? fmt::format("V{:.1f}m-4 0h8", y(*point.low)) : "v14m-4 -5l4 5l4 -5";
      svg += path(fmt::format("M{:.1f} {:.1f}m-4 0h8m-4 0{}", x(point.x), y(*point.high), end),
                  colour, 1.3);
    }
    if (point.y) svg += marker_at(x(point.x), y(*point.y), series.style);
  }
  return svg;
}

// Under the axes, where it covers no data.
struct Legend {
  std::string svg;
  double height = 0;
};

Legend legend(const Plot& plot) {
  std::vector<Series> entries;
  for (const Series& series : plot.series) {
    if (series.in_legend) entries.push_back({series.label, series.style});
  }
  if (plot.level) entries.push_back({plot.level->label, {0, Stroke::dashed}});
  std::size_t longest = 0;
  for (const Series& entry : entries) longest = std::max(longest, entry.label.size());
  const double entry_width = 52 + 6.2 * static_cast<double>(longest);
  const int columns = std::max(1, static_cast<int>((area_right - area_left) / entry_width));
  Legend result;
  for (int i = 0; i < std::ssize(entries); ++i) {
    const int row = i / columns;
    const double x = area_left + (i % columns) * (area_right - area_left) / columns;
    const double y = legend_top + row * legend_line;
    const Style style = entries[i].style;
    const bool is_level = plot.level && i + 1 == std::ssize(entries);
    if (style.stroke != Stroke::none) {
      result.svg += path(fmt::format("M{:.1f} {:.1f}h32", x, y - 4), palette.at(style.colour),
                         is_level ? 1 : 2, style.stroke);
    }
    result.svg += marker_at(x + 16, y - 4, style) + text_at(x + 40, y, "start", entries[i].label);
    result.height = (row + 1) * legend_line;
  }
  return result;
}

}  // namespace

std::string to_svg(const Plot& plot) {
  Extent xs;
  Extent ys;
  for (const Series& series : plot.series) {
    for (const PlotPoint& point : series.points) {
      xs.add(point.x);
      for (const auto value : {point.y, point.low, point.high}) ys.add(value);
      if (point.high && !point.y) ys.add(*point.high - 1);  // room for the arrow
      if (point.low && !point.high) ys.add(std::min(0.0, *point.low + 1));
    }
  }
  if (plot.level) ys.add(plot.level->y - 0.25);  // keeps it off the frame
  if (plot.level) ys.add(plot.level->y);
  if (plot.y_floor && *plot.y_floor < ys.high) ys.low = std::max(ys.low, *plot.y_floor);
  constexpr std::array decimal_steps = {1.0, 2.0, 5.0};
  const Axis x(xs, decimal_steps, 10, area_left, area_right);
  // Logarithms are read against targets such as -128, so their ticks are powers of two.
  const Axis y = ys.high <= 0 ? Axis(ys, std::array{1.0}, 2, area_bottom, area_top)
                              : Axis(ys, decimal_steps, 10, area_bottom, area_top);

  const Legend key = legend(plot);
  // The image brings its own background, so that it reads on light and dark pages alike.
  std::string svg = fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0}\" height=\"{1}\" viewBox=\"0 0 {0} "
      "{1}\" role=\"img\" "
      "font-family=\"Helvetica, Arial, sans-serif\" font-size=\"13\" "
      "fill=\"#1A1A1A\">\n<title>{2}</title>\n"
      "<rect width=\"{0}\" height=\"{1}\" rx=\"6\" fill=\"#FFFFFF\"/>\n"
      "<clipPath id=\"area\"><rect x=\"{3}\" y=\"{4}\" width=\"{5}\" height=\"{6}\"/></clipPath>\n",
      image_width, legend_top + key.height, escape_xml(plot.title), area_left, area_top - 2,
      area_right - area_left, area_bottom - area_top + 2);
  svg += frame(plot, x, y) + "<g clip-path=\"url(#area)\">\n";
  if (plot.level)
    svg += path(fmt::format("M{} {:.1f}H{}", area_left, y(plot.level->y), area_right), palette[0],
                1, Stroke::dashed);
  for (const Series& series : plot.series) svg += curve(series, x, y);
  svg += "</g>\n";
  for (const Series& series : plot.series) svg += marks(series, x, y);
  return svg + key.svg + "</svg>\n";
}

Table plot_data(const Plot& plot) {
  const auto row = [](const Series& series, const PlotPoint& point) {
    return Row{{"series", text_cell(series.label)}} + code_fields(point.code) +
           Row{{"x", exact(point.x)},
               {"y", rounded_up(point.y, 4)},
               {"y_low", rounded_down(point.low, 4)},
               {"y_high", rounded_up(point.high, 4)}};
  };
  Table table(row({}, {}));
  for (const Series& series : plot.series) {
    for (const PlotPoint& point : series.points) table.add(row(series, point));
  }
  return table;
}

}  // namespace bfmax
