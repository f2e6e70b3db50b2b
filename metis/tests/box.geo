// A unit cube.
Point(1) = {0, 0, 0, 0.1};
edge[] = Extrude {1, 0, 0} { Point{1}; };
face[] = Extrude {0, 1, 0} { Curve{edge[1]}; };
Extrude {0, 0, 1} { Surface{face[1]}; }
