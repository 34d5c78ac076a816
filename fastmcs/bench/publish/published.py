"""The totals that the paper's authors published, in seconds over all pairs.

They are sums of the per-pair results in github.com/MichaelChennn/PyRBD-Suite at commit 80fdf35,
folder archive/benchmark. The Fast-MCS and Shannon times include finding the path sets.
"""

from typing import Any

CREDIT = "Janardhanan, Chen, Kellerer and Mas-Machuca: Python, on a Ryzen 5 3600"
ALGORITHMS = ("fast_mcs", "shannon", "combinatorial")
SECONDS: dict[Any, dict[str, Any]] = {
    topology: dict(zip(ALGORITHMS, times, strict=False))
    for topology, *times in [
        ("Abilene", 0.007, 0.005, 0.042),
        ("Polska", 0.014, 0.014, 0.098),
        ("HiberniaUK", 0.012, 0.007, 0.194),
        ("Germany_17", 0.058, 0.041, 6.168),
        ("Spain", 0.025, 0.023, 6.427),
        ("Austria_24", 0.178, 0.155, 2042.007),
        ("Sweden", 0.342, 0.316, 3971.308),
        ("USA_26", 1.741, 1.723, 11527.2),
        ("Norway", 15.687, 20.786, 32527.68),
        ("Nobel_EU", 3.092, 3.324, 58993.293),
        ("India35", 223.69, 663.818),
        ("janos-us-ca", 633.532, 2831.597),
        ("pioro40", 5614.125, 32076.241),
    ]
}
