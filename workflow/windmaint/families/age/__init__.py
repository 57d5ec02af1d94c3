"""Age replacement: ARP, p-ARP, w-ARP and w-ARP-daily (Verdegaal 2023)."""
