#pragma once

#include <string>
#include <string_view>
#include <vector>

/// Delimited text, as spreadsheets save it.
namespace navwatch::stations {

struct Row {
    int line = 0;  ///< Where it begins, from 1.
    std::vector<std::string> cells;
};

/// The rows that hold anything, their cells trimmed. Throws std::invalid_argument if a quotation mark is never closed.
std::vector<Row> read_sheet(std::string_view text, char delimiter);

/// Quoted where needed. Text that a spreadsheet would run as a formula gets an apostrophe, which read_sheet takes off.
std::string text_cell(std::string_view text);

}  // namespace navwatch::stations
