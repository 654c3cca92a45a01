// A plot, as a self-contained SVG image and as the table of its data.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "report/table.hpp"

namespace bfmax {

enum class Stroke { none, solid, dashed, dotted };
// Beside measured points, modelled ones are hollow, and a disc is the measured result.
enum class Marker { none, circle, square, diamond, triangle, disc, hollow };

struct Style {
  int colour = 0;  // into a palette that colour-blind readers can tell apart; 0 is black
  Stroke stroke = Stroke::solid;
  Marker marker = Marker::none;
};

inline constexpr int palette_size = 7;

inline Marker marker_number(std::size_t number) {
  return std::array{Marker::circle, Marker::square, Marker::diamond, Marker::triangle}.at(number %
                                                                                          4);
}

/// With `high` or `low` alone, it is a bound, and is drawn as an arrow.
struct PlotPoint {
  CodeParameters code;
  double x = 0;
  std::optional<double> y;
  std::optional<double> low;
  std::optional<double> high;
};

struct Series {
  std::string label;
  Style style;
  std::vector<PlotPoint> points;
  bool in_legend = true;
};

struct Level {
  std::string label;
  double y = 0;
};

struct Plot {
  std::string title;
  std::string x_label;
  std::string y_label;
  std::vector<Series> series;  // one without points is an entry of the legend only
  std::optional<Level> level;
  std::optional<double> y_floor;  // what lies below is cut off
};

std::string to_svg(const Plot& plot);
Table plot_data(const Plot& plot);

}  // namespace bfmax
