"""What must hold on somebody's small server: crashes, races, bad disks and a failing Discord."""
