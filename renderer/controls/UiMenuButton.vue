<script setup lang="ts">
import {
  DropdownMenuContent,
  DropdownMenuItem,
  DropdownMenuPortal,
  DropdownMenuRoot,
  DropdownMenuTrigger,
} from 'reka-ui'

defineProps<{ items: readonly { readonly label: string; readonly description?: string; run(): unknown }[] }>()
</script>

<template>
  <DropdownMenuRoot :modal="false">
    <DropdownMenuTrigger as-child><slot /></DropdownMenuTrigger>
    <DropdownMenuPortal>
      <DropdownMenuContent class="menu" align="start" :side-offset="4" :collision-padding="8">
        <DropdownMenuItem v-for="item in items" :key="item.label" class="menu-item" @select="item.run()">
          <div>
            {{ item.label }}
            <div v-if="item.description" class="muted menu-description">{{ item.description }}</div>
          </div>
        </DropdownMenuItem>
      </DropdownMenuContent>
    </DropdownMenuPortal>
  </DropdownMenuRoot>
</template>

<style>
.menu-description {
  font-size: var(--text-small);
}
</style>
