"""Makes network namespaces 10.9.0.1, 10.9.0.2, ... and carries their packets, with faults.

It prints the id of a process in each. Each line that it reads is answered by the number of packets
so far between hosts other than the first, none of which is ever delivered:

    cut 1>2 2>1     these directions, and no others, lose everything
    slow 0.2 0.02   every packet is delayed so long, and this share is lost
"""
import collections, ctypes, fcntl, os, random, select, struct, subprocess, sys, time

CLONE_NEWNET, TUNSETIFF, TUN_WITHOUT_HEADER = 0x40000000, 0x400454CA, 0x1001

devices, holders = {}, []
for host in range(1, int(sys.argv[1]) + 1):
    if ctypes.CDLL(None).unshare(CLONE_NEWNET) != 0:
        sys.exit('no network namespaces')
    devices[host] = os.open('/dev/net/tun', os.O_RDWR)
    fcntl.ioctl(devices[host], TUNSETIFF, struct.pack('16sH22x', b'wire', TUN_WITHOUT_HEADER))
    for words in ('link set lo up', 'addr add 10.9.0.%d/24 dev wire' % host, 'link set wire up'):
        subprocess.run(['ip'] + words.split(), check=True)
    holders.append(subprocess.Popen(['cat'], stdin=subprocess.PIPE))
print(*[holder.pid for holder in holders], flush=True)

cut, delay, loss, between_workers = set(), 0, 0, 0
queue, luck = collections.deque(), random.Random(1)
while True:
    wait = max(0, queue[0][0] - time.monotonic()) if queue else None
    for ready in select.select([0, *devices.values()], [], [], wait)[0]:
        if ready == 0:
            words = sys.stdin.readline().split()
            if not words:
                sys.exit()
            if words[0] == 'cut':
                cut = set(words[1:])
            else:
                delay, loss = map(float, words[1:])
            print(between_workers, flush=True)
            continue
        packet = os.read(ready, 65536)
        source, target = packet[15], packet[19]
        if packet[0] >> 4 != 4 or target not in devices:
            continue
        if 1 not in (source, target):
            between_workers += 1
        elif '%d>%d' % (source, target) not in cut and luck.random() >= loss:
            queue.append((time.monotonic() + delay, devices[target], packet))
    while queue and queue[0][0] <= time.monotonic():
        os.write(*queue.popleft()[1:])
