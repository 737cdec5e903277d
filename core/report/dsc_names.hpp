#pragma once

#include <string>

#include "core/message/dsc.hpp"

/// The fields of a DSC call in words, for both its JSON and its text.
namespace navwatch::report {

std::string name_of(DscKind kind);
std::string name_of(DscFormat format);
std::string name_of(DscCategory category);
std::string name_of(DscNature nature);
std::string name_of(DscTelecommand telecommand);
std::string name_of(DscEnd end);
std::string name_of(const DscPosition& position);  ///< "50°27′N 003°31′W"
std::string name_of(const DscTime& time);          ///< "08:29"
std::string name_of(const DscArea& area);          ///< "44°N to 39°N, 003°E to 011°E"
std::string name_of(const DscChannel& channel);    ///< "2182 kHz", "VHF channel 16"

std::string second_telecommand_name(int symbol);
std::string position_source_name(int code);
std::string datum_name(int code);

}  // namespace navwatch::report
