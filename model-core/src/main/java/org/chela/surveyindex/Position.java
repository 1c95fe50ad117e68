package org.chela.surveyindex;

import org.chela.input.Row;

/** A place on the Earth, in degrees north and east. */
record Position(double latitude, double longitude) {
  /** Of the sphere with the Earth's area, in km. */
  static final double EARTH_RADIUS = 6371.007;

  static Position read(Row row) {
    return new Position(
        row.number("latitude", "decimal degrees from -90 to 90", each -> Math.abs(each) <= 90),
        row.number(
            "longitude",
            "decimal degrees from -180 to 360, negative in the west",
            each -> each >= -180 && each <= 360));
  }

  /** The same place with a longitude within 180 degrees of another's. */
  Position beside(Position other) {
    return new Position(latitude, longitude - 360 * Math.rint((longitude - other.longitude) / 360));
  }

  /** Kilometres east and north of a centre, by Lambert's azimuthal equal-area projection. */
  double[] project(Position centre) {
    double across = StrictMath.toRadians(longitude - centre.longitude);
    double sin = StrictMath.sin(StrictMath.toRadians(latitude));
    double cos = StrictMath.cos(StrictMath.toRadians(latitude));
    double centreSin = StrictMath.sin(StrictMath.toRadians(centre.latitude));
    double centreCos = StrictMath.cos(StrictMath.toRadians(centre.latitude));
    double towards = cos * StrictMath.cos(across);
    double scale = EARTH_RADIUS * Math.sqrt(2 / (1 + centreSin * sin + centreCos * towards));
    return new double[] {
      scale * cos * StrictMath.sin(across), scale * (centreCos * sin - centreSin * towards)
    };
  }

  /** The distance between two projected places. */
  static double distance(double[] one, double[] other) {
    double east = one[0] - other[0];
    double north = one[1] - other[1];
    return Math.sqrt(east * east + north * north);
  }
}
