package org.chela.surveyindex;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.chela.input.Folder;
import org.chela.input.LocalFolder;
import org.chela.testing.Shared;

/**
 * The agencies' hauls in Norton Sound, with their males of 64 mm and more, as a survey index's
 * files. The prediction area is the NOAA survey's stations there.
 */
public final class NortonSoundHauls {
  private static final List<Integer> NOAA_YEARS = List.of(2010, 2017, 2019, 2021, 2022, 2023);
  private static final List<Integer> STATE_YEARS =
      List.of(1996, 1999, 2002, 2006, 2008, 2011, 2014, 2017, 2018, 2019, 2020, 2021, 2023, 2024);

  /** The state's net is taken to sweep 40 feet, here in nautical miles. */
  private static final double STATE_NET_WIDTH = 40 * 0.3048 / 1852;

  /** NOAA's crab file of 2022 opens with this many rows of the four earlier surveys, dated 2022. */
  private static final int REPEATED_CRAB = 740;

  private static final String HEADER = "year,survey,latitude,longitude,area_swept,catch\n";

  private final Folder folder = new LocalFolder(Shared.path("data/norton-sound-hauls"));

  /** The NOAA survey alone. */
  IndexCase noaa() {
    return with(noaaHauls(REPEATED_CRAB));
  }

  /** The NOAA survey with the crab that its file of 2022 repeats from earlier years. */
  IndexCase noaaWithRepeats() {
    return with(noaaHauls(0));
  }

  /** Both surveys. */
  public IndexCase both() {
    return with(stateHauls() + noaaHauls(REPEATED_CRAB));
  }

  private IndexCase with(String hauls) {
    return new IndexCase(
        Map.of("hauls.csv", HEADER + hauls, "grid.csv", grid()),
        Map.of("grid", "grid.csv", "area-unit", "nm2", "spatiotemporal", "random-walk"));
  }

  /** Some hauls of 2010 have no area swept, and take a usual one. */
  private String noaaHauls(int skippedIn2022) {
    StringBuilder hauls = new StringBuilder();
    for (int year : NOAA_YEARS) {
      Map<String, Long> caught =
          males(
              "nbs/NOAA_NBS_Crab_" + year + ".csv",
              year == 2022 ? skippedIn2022 : 0,
              "Vessel",
              "Haul");
      for (Map<String, String> haul : noaaRows(year)) {
        long crab = caught.getOrDefault(key(haul, "Vessel", "Haul"), 0L);
        String swept = haul.get("Swept_NM2").isEmpty() ? "0.012" : haul.get("Swept_NM2");
        hauls.append(
            "%d,NBS,%s,%s,%d\n".formatted(year, key(haul, "Latitude", "Longitude"), swept, crab));
      }
    }
    return hauls.toString();
  }

  /**
   * Repeated and bad tows are left out. Some logged minutes exceed 60, so hauls lie at their
   * stations.
   */
  private String stateHauls() {
    Map<String, String> stations = new HashMap<>();
    rows("station.csv")
        .forEach(row -> stations.put(row.get("ADFG_Station"), key(row, "Latitude", "Longitude")));
    StringBuilder hauls = new StringBuilder();
    for (int year : STATE_YEARS) {
      Map<String, Long> caught = males("adfg/ADFG_Crab_" + year + ".csv", 0, "Haul");
      for (Map<String, String> haul : rows("adfg/Haul_" + year + ".csv")) {
        if (haul.get("Haul_rate").isEmpty()) {
          double swept = Double.parseDouble(haul.get("Tow_dist_NM")) * STATE_NET_WIDTH;
          hauls.append(
              "%d,ADFG,%s,%s,%d\n"
                  .formatted(
                      year,
                      stations.get(haul.get("Station")),
                      swept,
                      caught.getOrDefault(haul.get("Haul"), 0L)));
        }
      }
    }
    return hauls.toString();
  }

  /** Each station stands for a square of 20 nautical miles, which is cut into 16 cells. */
  private String grid() {
    StringBuilder grid = new StringBuilder("latitude,longitude,area\n");
    for (Map<String, String> station : noaaRows(2019)) {
      double latitude = Double.parseDouble(station.get("Latitude"));
      double longitude = Double.parseDouble(station.get("Longitude"));
      for (int cell = 0; cell < 16; cell++) {
        int row = cell / 4;
        double east = (cell % 4 - 1.5) / 12 / StrictMath.cos(StrictMath.toRadians(latitude));
        grid.append("%s,%s,25\n".formatted(latitude + (row - 1.5) / 12, longitude + east));
      }
    }
    return grid.toString();
  }

  private List<Map<String, String>> noaaRows(int year) {
    return rows("nbs/NOAA_NBS_Haul_" + year + ".csv").stream()
        .filter(row -> within(row.get("Latitude"), 61.49, 65.9))
        .filter(row -> within(row.get("Longitude"), -168, -160))
        .toList();
  }

  private Map<String, Long> males(String file, int skipped, String... haul) {
    return rows(file).stream()
        .skip(skipped)
        .filter(row -> row.get("Sex").equals("1") && within(row.get("Size_mm"), 64, 999))
        .collect(Collectors.groupingBy(row -> key(row, haul), Collectors.counting()));
  }

  private static boolean within(String number, double least, double most) {
    return !number.isEmpty()
        && Double.parseDouble(number) >= least
        && Double.parseDouble(number) <= most;
  }

  private static String key(Map<String, String> row, String... columns) {
    return List.of(columns).stream().map(row::get).collect(Collectors.joining(","));
  }

  private List<Map<String, String>> rows(String file) {
    List<String[]> lines =
        new String(folder.require(file).bytes(), UTF_8)
            .lines()
            .filter(line -> !line.matches("\"?#.*|,*"))
            .map(line -> line.split(",", -1))
            .toList();
    List<Map<String, String>> rows = new ArrayList<>();
    for (String[] cells : lines.subList(1, lines.size())) {
      Map<String, String> row = new HashMap<>();
      for (int i = 0; i < lines.get(0).length; i++) {
        row.put(lines.get(0)[i].strip(), cells[i].strip());
      }
      rows.add(row);
    }
    return rows;
  }
}
