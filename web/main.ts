import { Station } from "./model/station";
import { offerRadios } from "./ui/add-radio";
import { showArriving } from "./ui/arriving";
import { showBands } from "./ui/bands";
import { showChannels } from "./ui/channels";
import { acceptFiles } from "./ui/file-input";
import { showInstruments } from "./ui/instrument-panel";
import { showMessageList } from "./ui/message-list";
import { showReader } from "./ui/reader";
import { showRecordings } from "./ui/recording-panel";
import { showSettingsForm } from "./ui/settings-form";
import { showShell } from "./ui/shell";
import { showWatch } from "./ui/watch-panel";

const station = new Station();

acceptFiles(station);
offerRadios(station);
showShell(station);
showWatch(station);
showBands(station);
showChannels(station);
showRecordings(station);
showSettingsForm(station);
showMessageList(station);
showReader(station);
showArriving(station);
void showInstruments(station);
