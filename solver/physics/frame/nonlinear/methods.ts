import { enhancedStrain } from '../enhanced-strain/method'
import type { FrameMethod } from '../method'
import { multifibre } from '../multifibre/method'
import { rigidArch } from '../rigid-arch/method'
import { rigidBodySpring } from '../rigid-body-spring/method'

export const nonlinearMethods: readonly FrameMethod[] = [multifibre, enhancedStrain, rigidBodySpring, rigidArch]
