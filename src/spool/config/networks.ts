import { BlockList, isIP, isIPv6 } from 'node:net';

export const LOOPBACK = ['127.0.0.0/8', '::1'];

const familyOf = (address: string): 'ipv4' | 'ipv6' => (isIPv6(address) ? 'ipv6' : 'ipv4');

export const isLoopback = (address: string): boolean =>
  address === 'localhost' || (isIP(address) !== 0 && isAmong(LOOPBACK, address));

export function isAmong(senders: string[], address: string): boolean {
  const list = new BlockList();
  for (const [network, bits] of senders.map((sender) => sender.split('/'))) {
    list.addSubnet(network, Number(bits ?? (isIPv6(network) ? 128 : 32)), familyOf(network));
  }
  return list.check(address, familyOf(address));
}
