import { Station } from "./model/station";
import { showAlarms } from "./shell/alarm-bar";
import { showChannelStrip } from "./shell/channel-strip";
import { acceptFiles } from "./shell/file-input";
import { showNavigation } from "./shell/navigation";
import { runStage } from "./shell/stage";
import { showTopBar } from "./shell/top-bar";
import { offerRadios } from "./ui/add-radio";

const station = new Station();

acceptFiles(station);
offerRadios(station);
runStage(station);
showTopBar(station);
showNavigation(station);
showChannelStrip(station);
showAlarms(station);
